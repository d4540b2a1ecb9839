/** Proofs that stand inside the document: Data Integrity, and the older suites that led to it. */
package org.attestry.formats.integrity;
