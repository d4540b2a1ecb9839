package org.attestry.issuance.chain;

import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import org.attestry.identity.ethereum.Address;
import org.attestry.identity.ethereum.Chain;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.outbound.CallFailed;
import org.attestry.kernel.outbound.Outbound;
import org.attestry.kernel.settings.ChainSettings;

/** One chain's JSON-RPC endpoint. Every failure of it is one that may pass. */
public final class Node {
  private static final int MAX_QUOTE = 200;

  private final ChainSettings settings;
  private final Outbound outbound;

  /** What a mined transaction did. */
  public record Receipt(String hash, boolean succeeded, long block, Optional<Address> contract) {}

  Node(ChainSettings settings, Outbound outbound) {
    this.settings = settings;
    this.outbound = outbound;
  }

  public ChainSettings settings() {
    return settings;
  }

  /** The node's chain id, if it is the one that goes with the chain's name. */
  public long requireRightChain() throws CallFailed {
    long actual = number("eth_chainId").longValue();
    long expected = settings.id().or(new Chain(settings.name())::id).orElse(actual);
    if (actual != expected) {
      throw CallFailed.passing(
          "%s leads to a node with chain id %d, but %s has chain id %d"
              .formatted(
                  ChainSettings.variable(settings.name(), "rpc"),
                  actual,
                  settings.name(),
                  expected));
    }
    return actual;
  }

  public BigInteger number(String method, Object... parameters) throws CallFailed {
    return quantity(call(method, parameters));
  }

  public BigInteger baseFee() throws CallFailed {
    return quantity(
        Documents.find(call("eth_getBlockByNumber", "latest", false), "baseFeePerGas")
            .orElseThrow(() -> CallFailed.passing(settings.name() + " has no EIP-1559 fees")));
  }

  public Optional<Receipt> receipt(String hash) throws CallFailed {
    if (!(call("eth_getTransactionReceipt", hash) instanceof JsonObject receipt)
        || Documents.findText(receipt, "blockNumber").isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        new Receipt(
            hash,
            quantity(receipt.getOrDefault("status", JsonValue.NULL)).signum() > 0,
            quantity(receipt.getOrDefault("blockNumber", JsonValue.NULL)).longValue(),
            Documents.findText(receipt, "contractAddress").map(Address::parse)));
  }

  /** Hands over a signed transaction that the node may have already, and so may refuse. */
  public void offer(String signed) throws CallFailed {
    ask("eth_sendRawTransaction", signed);
  }

  public JsonValue call(String method, Object... parameters) throws CallFailed {
    return resultOf(method, ask(method, parameters));
  }

  JsonValue resultOf(String method, JsonValue answer) throws CallFailed {
    return Documents.find(answer, "result")
        .orElseThrow(
            () ->
                CallFailed.passing(
                    "the %s node refused %s: %s"
                        .formatted(
                            settings.name(),
                            method,
                            Documents.shorten(
                                Documents.findText(answer, "error", "message")
                                    .orElse("it gave no reason")
                                    .replaceAll("\\p{Cntrl}", " "),
                                MAX_QUOTE))));
  }

  /** The whole answer, which holds a result or an error. */
  JsonValue ask(String method, Object... parameters) throws CallFailed {
    JsonObject request =
        Documents.object()
            .add("jsonrpc", "2.0")
            .add("id", 1)
            .add("method", method)
            .add("params", Documents.array(List.of(parameters)))
            .build();
    try {
      return outbound.postConfigured(settings.rpc(), request, Outbound.TIME_LIMIT).json();
    } catch (CallFailed e) {
      throw CallFailed.passing(
          "the " + settings.name() + " node is not available: " + e.getMessage());
    }
  }

  private BigInteger quantity(JsonValue value) throws CallFailed {
    return Documents.findText(value)
        .filter(text -> text.matches("0x\\p{XDigit}{1,64}"))
        .map(text -> new BigInteger(text.substring(2), 16))
        .orElseThrow(
            () ->
                CallFailed.passing(
                    "the " + settings.name() + " node gave no number where one belongs"));
  }
}
