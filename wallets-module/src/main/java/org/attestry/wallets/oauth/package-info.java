/** What the wallet protocols take from OAuth: its errors and its forms. */
@NullMarked
package org.attestry.wallets.oauth;

import org.jspecify.annotations.NullMarked;
