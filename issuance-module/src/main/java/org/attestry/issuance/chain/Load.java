package org.attestry.issuance.chain;

import java.util.Optional;
import java.util.function.IntFunction;
import org.attestry.identity.ethereum.Address;

/**
 * Work for a transaction, which may carry only the first few of its items.
 *
 * @param to empty to make a contract
 * @param data of the transaction that carries so many items
 */
public record Load(Optional<Address> to, int items, IntFunction<String> data) {
  Load halved() {
    return new Load(to, Math.max(1, items / 2), data);
  }
}
