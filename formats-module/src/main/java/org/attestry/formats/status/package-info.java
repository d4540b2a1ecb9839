/** Status lists, written and read: the W3C's bitstrings and the IETF's tokens. */
package org.attestry.formats.status;
