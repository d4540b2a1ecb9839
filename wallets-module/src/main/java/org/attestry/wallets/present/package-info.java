/** OpenID for Verifiable Presentations 1.0: a project asks, and a wallet answers. */
@NullMarked
package org.attestry.wallets.present;

import org.jspecify.annotations.NullMarked;
