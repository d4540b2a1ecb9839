/** Signed tokens, and W3C credentials and presentations that are secured as one. */
package org.attestry.formats.jose;
