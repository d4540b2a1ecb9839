/** Copies of a credential that are bound to a wallet's key, and their status. */
@NullMarked
package org.attestry.wallets.copy;

import org.jspecify.annotations.NullMarked;
