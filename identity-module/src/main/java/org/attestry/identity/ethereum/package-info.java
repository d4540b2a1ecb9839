/** Addresses, chains, keys and signatures as Ethereum has them. */
@NullMarked
package org.attestry.identity.ethereum;

import org.jspecify.annotations.NullMarked;
