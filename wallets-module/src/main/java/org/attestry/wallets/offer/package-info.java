/** Offers of a credential to a wallet, and who may make one. */
@NullMarked
package org.attestry.wallets.offer;

import org.jspecify.annotations.NullMarked;
