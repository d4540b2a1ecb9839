/** What is public about tokens: their metadata files, and which ones a wallet holds. */
@NullMarked
package org.attestry.issuance.token;

import org.jspecify.annotations.NullMarked;
