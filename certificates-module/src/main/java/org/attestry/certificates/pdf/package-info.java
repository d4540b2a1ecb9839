/** Writes drawings as PDFs with the credential attached, and finds that credential again. */
@NullMarked
package org.attestry.certificates.pdf;

import org.jspecify.annotations.NullMarked;
