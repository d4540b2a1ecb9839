package org.attestry.issuance.chain;

import jakarta.json.JsonValue;
import java.math.BigInteger;
import java.util.Optional;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.outbound.CallFailed;

/**
 * What gas costs at present, in wei.
 *
 * @param baseFee empty on a chain without EIP-1559, where the tip is the whole price
 * @param blockGas how much gas a block holds
 */
record Market(Optional<BigInteger> baseFee, BigInteger tip, BigInteger blockGas) {
  static Market of(Node node) throws CallFailed {
    JsonValue block = node.call("eth_getBlockByNumber", "latest", false);
    BigInteger blockGas = node.quantity(Documents.find(block, "gasLimit").orElse(JsonValue.NULL));
    Optional<BigInteger> baseFee = Documents.find(block, "baseFeePerGas").flatMap(Node::asQuantity);
    // That method is geth's, and no part of EIP-1559.
    Optional<BigInteger> tip =
        baseFee.isEmpty()
            ? Optional.empty()
            : Documents.find(node.ask("eth_maxPriorityFeePerGas"), "result")
                .flatMap(Node::asQuantity);
    return new Market(
        baseFee,
        tip.isPresent()
            ? tip.get()
            : node.number("eth_gasPrice")
                .subtract(baseFee.orElse(BigInteger.ZERO))
                .max(BigInteger.ZERO),
        blockGas);
  }

  /** Empty if that would be more than the cap for a unit of gas. */
  Optional<Fees> offer(BigInteger leastTip, BigInteger cap) {
    BigInteger needed = baseFee.isPresent() ? leastTip : leastTip.max(tip);
    return Fees.offer(base(), tip.max(leastTip), cap).filter(fees -> needed.compareTo(cap) <= 0);
  }

  BigInteger base() {
    return baseFee.orElse(BigInteger.ZERO);
  }
}
