package org.attestry.issuance.chain;

import jakarta.json.JsonValue;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import org.attestry.identity.ethereum.Address;
import org.attestry.kernel.outbound.CallFailed;

/** How many of a load's items go into one transaction, and the gas for them with a quarter over. */
record Estimate(int items, BigInteger gas) {
  private static final String METHOD = "eth_estimateGas";

  /**
   * As many items as there is room for, but at least one.
   *
   * @param sentBefore if so, the pending block must not count, since the work may be done in it
   */
  static Estimate of(Node node, Address from, Load load, BigInteger room, boolean sentBefore)
      throws CallFailed {
    int items = load.items();
    while (true) {
      Map<String, Object> call =
          new HashMap<>(Map.of("from", from.lowerCase(), "data", load.data().apply(items)));
      load.to().ifPresent(contract -> call.put("to", contract.toString()));
      JsonValue answer = sentBefore ? node.ask(METHOD, call, "latest") : node.ask(METHOD, call);
      if (items > 1 && RpcError.in(answer).filter(Estimate::lacksGas).isPresent()) {
        items /= 2;
        continue;
      }
      BigInteger needed = node.quantity(node.resultOf(METHOD, answer));
      BigInteger gas = needed.add(needed.shiftRight(2)).max(BigInteger.ONE);
      if (items == 1 || gas.compareTo(room) <= 0) {
        return new Estimate(items, gas);
      }
      items = Math.max(1, room.multiply(BigInteger.valueOf(items)).divide(gas).intValue());
    }
  }

  private static boolean lacksGas(RpcError error) {
    return error.says("out of gas")
        || error.says("OutOfGas")
        || Handover.of(error.words()).outcome() == Handover.Outcome.TOO_LARGE;
  }
}
