/** The outside issuers that a project knows. */
@NullMarked
package org.attestry.wallets.trust;

import org.jspecify.annotations.NullMarked;
