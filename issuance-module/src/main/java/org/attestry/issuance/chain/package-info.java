/** Talking to an EVM node: JSON-RPC, fees, and the token contract's interface. */
@NullMarked
package org.attestry.issuance.chain;

import org.jspecify.annotations.NullMarked;
