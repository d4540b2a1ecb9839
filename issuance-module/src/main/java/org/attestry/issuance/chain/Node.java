package org.attestry.issuance.chain;

import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.math.BigInteger;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.attestry.identity.ethereum.Address;
import org.attestry.identity.ethereum.Chain;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.outbound.CallFailed;
import org.attestry.kernel.outbound.Outbound;
import org.attestry.kernel.settings.ChainSettings;

/** One chain's JSON-RPC endpoint. Every failure of it is one that may pass. */
public final class Node {
  private static final String SEND = "eth_sendRawTransaction";
  private static final String RECEIPT = "eth_getTransactionReceipt";

  private final ChainSettings settings;
  private final Endpoint endpoint;
  private final Endpoint.Patience patience;
  private final PoolRules rules;
  private final Recent<Long> chainId;
  private final Clock clock;
  private Optional<CallFailed> outage = Optional.empty();

  /**
   * What a mined transaction did.
   *
   * @param tokens the ids of those that it minted or burnt
   */
  public record Receipt(
      String hash,
      boolean succeeded,
      long block,
      Optional<Address> contract,
      Optional<String> blockHash,
      Optional<Address> to,
      Set<Long> tokens) {
    public Receipt(String hash, boolean succeeded, long block, Optional<Address> contract) {
      this(hash, succeeded, block, contract, Optional.empty(), Optional.empty(), Set.of());
    }
  }

  Node(ChainSettings settings, Outbound outbound, Clock clock) {
    this.settings = settings;
    this.endpoint = new Endpoint(settings, outbound, clock);
    this.patience = Endpoint.Patience.OF_A_REQUEST;
    this.rules = new PoolRules(clock);
    this.chainId = new Recent<>(Duration.ofSeconds(30), clock);
    this.clock = clock;
  }

  private Node(Node shared) {
    this.settings = shared.settings;
    this.endpoint = shared.endpoint;
    this.patience = Endpoint.Patience.OF_A_JOB;
    this.rules = shared.rules;
    this.chainId = shared.chainId;
    this.clock = shared.clock;
  }

  /**
   * This node for one round of background work, on one thread. It waits longer for a rate limit,
   * and once the node is found to be down, its other calls fail at once.
   */
  public Node forRound() {
    return new Node(this);
  }

  public ChainSettings settings() {
    return settings;
  }

  /** The node's chain id, if it is the one that goes with the chain's name. */
  public long requireRightChain() throws CallFailed {
    Optional<Long> known = chainId.get();
    return known.isPresent() ? known.get() : checkChainAnew();
  }

  /** Like {@link #requireRightChain}, but does not rely on a recent answer. */
  public long checkChainAnew() throws CallFailed {
    chainId.forget();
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
    return chainId.note(actual);
  }

  public BigInteger number(String method, Object... parameters) throws CallFailed {
    return quantity(call(method, parameters));
  }

  /** How many transactions an account has sent, as of a block such as {@code latest}. */
  public long count(Address account, String block) throws CallFailed {
    return number("eth_getTransactionCount", account.toString(), block).longValue();
  }

  public BigInteger baseFee() throws CallFailed {
    return quantity(
        Documents.find(call("eth_getBlockByNumber", "latest", false), "baseFeePerGas")
            .orElseThrow(() -> CallFailed.passing(settings.name() + " has no EIP-1559 fees")));
  }

  /** Empty if the node knows of none, which includes that geth is still building its index. */
  public Optional<Receipt> receipt(String hash) throws CallFailed {
    JsonValue answer = ask(RECEIPT, hash);
    if (RpcError.in(answer).filter(error -> error.says("indexing is in progress")).isPresent()
        || !(resultOf(RECEIPT, answer) instanceof JsonObject receipt)
        || Documents.findText(receipt, "blockNumber").isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        new Receipt(
            hash,
            quantity(receipt.getOrDefault("status", JsonValue.NULL)).signum() > 0,
            quantity(receipt.getOrDefault("blockNumber", JsonValue.NULL)).longValue(),
            address(receipt, "contractAddress"),
            Documents.findText(receipt, "blockHash"),
            address(receipt, "to"),
            // Of the contract's events, only Transfer has a fourth topic.
            Documents.findItems(receipt, "logs").stream()
                .flatMap(log -> Documents.findItems(log, "topics").stream().skip(3))
                .flatMap(topic -> asQuantity(topic).stream())
                .map(BigInteger::longValue)
                .collect(Collectors.toUnmodifiableSet())));
  }

  /** Hands over a signed transaction that the node may have already, and so may refuse. */
  public void offer(String signed) throws CallFailed {
    ask(SEND, signed);
  }

  /** Hands over a signed transaction, and learns the node's rules from its answer. */
  public Handover hand(String signed) throws CallFailed {
    Handover handover =
        RpcError.in(ask(SEND, signed))
            .map(RpcError::words)
            .map(Handover::of)
            .orElse(Handover.TAKEN);
    rules.learn(handover, Terms.of(signed).cost());
    if (handover.outcome() == Handover.Outcome.REFUSED) {
      checkChainAnew();
    }
    return handover;
  }

  public JsonValue call(String method, Object... parameters) throws CallFailed {
    return resultOf(method, ask(method, parameters));
  }

  JsonValue resultOf(String method, JsonValue answer) throws CallFailed {
    Optional<RpcError> error = RpcError.in(answer);
    return Documents.find(answer, "result")
        .filter(result -> error.isEmpty())
        .orElseThrow(() -> refused(method, error.map(RpcError::words).orElse("it gave no reason")));
  }

  CallFailed refused(String method, String words) {
    return CallFailed.passing(
        "the %s node refused %s: %s".formatted(settings.name(), method, endpoint.quote(words)));
  }

  /** The whole answer, which holds a result or an error. */
  JsonValue ask(String method, Object... parameters) throws CallFailed {
    if (outage.isPresent()) {
      throw outage.get();
    }
    try {
      return endpoint.ask(patience, method, List.of(parameters));
    } catch (CallFailed e) {
      outage = Optional.of(e).filter(down -> patience == Endpoint.Patience.OF_A_JOB);
      throw e;
    }
  }

  PoolRules rules() {
    return rules;
  }

  <T> Recent<T> recent(Duration life) {
    return new Recent<>(life, clock);
  }

  BigInteger quantity(JsonValue value) throws CallFailed {
    return asQuantity(value)
        .orElseThrow(
            () ->
                CallFailed.passing(
                    "the " + settings.name() + " node gave no number where one belongs"));
  }

  static Optional<BigInteger> asQuantity(JsonValue value) {
    return Documents.findText(value)
        .filter(text -> text.matches("0x\\p{XDigit}{1,64}"))
        .map(text -> new BigInteger(text.substring(2), 16));
  }

  /** Some chains have checksums of their own, so the case is ignored. */
  private static Optional<Address> address(JsonObject receipt, String name) {
    return Documents.findText(receipt, name)
        .filter(text -> text.matches("0x\\p{XDigit}{40}"))
        .map(text -> Address.parse(text.toLowerCase(Locale.ROOT)));
  }
}
