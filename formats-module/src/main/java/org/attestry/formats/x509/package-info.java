/** A small certificate authority, and the judging of chains. */
package org.attestry.formats.x509;
