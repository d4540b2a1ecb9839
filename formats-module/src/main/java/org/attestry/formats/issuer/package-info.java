/** Finds the keys that an issuer or a holder has published. */
package org.attestry.formats.issuer;
