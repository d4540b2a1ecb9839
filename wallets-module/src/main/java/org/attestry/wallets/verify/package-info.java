/** Verifies any format with what this server knows: its keys, records and trusted issuers. */
@NullMarked
package org.attestry.wallets.verify;

import org.jspecify.annotations.NullMarked;
