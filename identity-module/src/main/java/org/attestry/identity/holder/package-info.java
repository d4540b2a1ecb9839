/** The people and wallets that credentials are issued to. */
@NullMarked
package org.attestry.identity.holder;

import org.jspecify.annotations.NullMarked;
