package org.attestry.issuance.chain;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.attestry.identity.ethereum.Address;
import org.attestry.identity.ethereum.Hex;
import org.attestry.kernel.outbound.CallFailed;
import org.attestry.kernel.settings.ChainSettings;
import org.web3j.crypto.Credentials;
import org.web3j.crypto.RawTransaction;
import org.web3j.crypto.TransactionDecoder;
import org.web3j.crypto.TransactionEncoder;
import org.web3j.crypto.transaction.type.Transaction1559;

/** The operator's account on one chain, which owns the contracts and pays for them. */
public final class GasAccount {
  private final Node node;
  private final long chainId;
  private final Credentials key;

  /** Checks that the node is on the right chain. */
  public GasAccount(Node node) throws CallFailed {
    ChainSettings settings = node.settings();
    this.node = node;
    this.chainId = node.requireRightChain();
    this.key =
        Credentials.create(
            settings
                .key()
                .orElseThrow(
                    () ->
                        CallFailed.passing(
                            ChainSettings.variable(settings.name(), "key") + " is not set"))
                .reveal());
  }

  public Node node() {
    return node;
  }

  public Address address() {
    return Address.parse(key.getAddress());
  }

  /** Refuses if the account holds less than this many wei. */
  public void requireFunds(BigInteger cost) throws CallFailed {
    if (node.number("eth_getBalance", key.getAddress(), "latest").compareTo(cost) < 0) {
      throw CallFailed.passing(
          "the account %s has too little funds on %s to pay for gas"
              .formatted(address(), node.settings().name()));
    }
  }

  /** A transaction that the node expects to succeed and that the account can pay for. */
  public String sign(long nonce, Optional<Address> to, String data) throws CallFailed {
    requireFunds(BigInteger.ONE);
    Map<String, Object> call = new HashMap<>(Map.of("from", key.getAddress(), "data", data));
    to.ifPresent(contract -> call.put("to", contract.toString()));
    BigInteger estimate = node.number("eth_estimateGas", call);
    return sign(
        BigInteger.valueOf(nonce),
        estimate.add(estimate.shiftRight(2)),
        to.map(Address::toString).orElse(""),
        data,
        currentFees());
  }

  /** The same transaction with higher fees. */
  public String outbid(String signed) throws CallFailed {
    var stuck = (Transaction1559) TransactionDecoder.decode(signed).getTransaction();
    Fees fees =
        new Fees(stuck.getMaxPriorityFeePerGas(), stuck.getMaxFeePerGas())
            .outbid(currentFees(), node.settings().maxFee())
            .orElseThrow(() -> overCap("a transaction is stuck, and replacing it"));
    return sign(
        stuck.getNonce(),
        stuck.getGasLimit(),
        stuck.getTo().replaceFirst("^0x$", ""),
        stuck.getData(),
        fees);
  }

  private String sign(BigInteger nonce, BigInteger gas, String to, String data, Fees fees)
      throws CallFailed {
    requireFunds(gas.multiply(fees.max()));
    return Hex.of(
        TransactionEncoder.signMessage(
            RawTransaction.createTransaction(
                chainId, nonce, gas, to, BigInteger.ZERO, data, fees.tip(), fees.max()),
            key));
  }

  private Fees currentFees() throws CallFailed {
    return Fees.offer(
            node.baseFee(), node.number("eth_maxPriorityFeePerGas"), node.settings().maxFee())
        .orElseThrow(() -> overCap("gas"));
  }

  private CallFailed overCap(String what) {
    return CallFailed.passing(
        what
            + " costs more than "
            + ChainSettings.variable(node.settings().name(), "max_fee_gwei")
            + " allows");
  }
}
