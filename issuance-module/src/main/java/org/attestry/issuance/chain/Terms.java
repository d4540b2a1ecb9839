package org.attestry.issuance.chain;

import java.math.BigInteger;
import org.web3j.crypto.RawTransaction;
import org.web3j.crypto.TransactionDecoder;
import org.web3j.crypto.transaction.type.Transaction1559;

/** How much gas a transaction may use, and at what price. */
record Terms(BigInteger gas, Fees fees) {
  static Terms of(String signed) {
    RawTransaction decoded = TransactionDecoder.decode(signed);
    return new Terms(
        decoded.getGasLimit(),
        decoded.getTransaction() instanceof Transaction1559 typed
            ? new Fees(typed.getMaxPriorityFeePerGas(), typed.getMaxFeePerGas())
            : new Fees(decoded.getGasPrice(), decoded.getGasPrice()));
  }

  /** What nodes hold against their cap and against the balance, in wei. */
  BigInteger cost() {
    return gas.multiply(fees.max());
  }

  /**
   * Gives up room for the base fee to rise, down to the least price, as far as the node's cap
   * demands. If that is not enough for a cap that is merely assumed, the room is kept.
   */
  Terms under(PoolRules rules, BigInteger leastPrice) {
    BigInteger allowed = rules.aim().divide(gas);
    if (allowed.compareTo(leastPrice) < 0 && !rules.refuses(cost())) {
      return this;
    }
    return new Terms(gas, new Fees(fees.tip(), allowed.max(leastPrice).min(fees.max())));
  }
}
