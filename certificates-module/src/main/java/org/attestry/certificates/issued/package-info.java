/** The certificates of stored credentials: what each may say, and its page, PDF and preview. */
@NullMarked
package org.attestry.certificates.issued;

import org.jspecify.annotations.NullMarked;
