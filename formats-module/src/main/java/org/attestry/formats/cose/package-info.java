/** CBOR from outside, and the signatures and keys of COSE. */
package org.attestry.formats.cose;
