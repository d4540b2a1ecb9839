/** The pages on which a credential goes into a wallet, or is shown from one. */
@NullMarked
package org.attestry.server.wallet;

import org.jspecify.annotations.NullMarked;
