/** Encodings, hashes and limits that several formats share. */
package org.attestry.formats.codec;
