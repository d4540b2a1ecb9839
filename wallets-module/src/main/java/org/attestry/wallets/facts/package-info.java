/** The resolver's requests as a query, and a wallet's answer as facts. These are pure functions. */
@NullMarked
package org.attestry.wallets.facts;

import org.jspecify.annotations.NullMarked;
