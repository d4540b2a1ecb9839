/** Selective Disclosure JWTs (RFC 9901), and SD-JWT VC. */
package org.attestry.formats.sdjwt;
