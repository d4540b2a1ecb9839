package org.attestry.issuance.chain;

import java.math.BigInteger;
import java.time.Duration;
import java.util.Optional;
import org.attestry.identity.ethereum.Address;
import org.attestry.identity.ethereum.Hex;
import org.attestry.kernel.outbound.CallFailed;
import org.attestry.kernel.settings.ChainSettings;
import org.web3j.crypto.Credentials;
import org.web3j.crypto.RawTransaction;
import org.web3j.crypto.TransactionDecoder;
import org.web3j.crypto.TransactionEncoder;

/** The operator's account on one chain, which owns the contracts and pays for them. */
public final class GasAccount {
  private static final Fees ANY = new Fees(BigInteger.ZERO, BigInteger.ZERO);

  /** The transactions of one round share what is asked about prices and funds. */
  private static final Duration FRESH = Duration.ofSeconds(10);

  private final Node node;
  private final long chainId;
  private final Credentials key;
  private final Recent<Market> market;
  private final Recent<BigInteger> balance;

  /**
   * A signed transaction.
   *
   * @param items how many of its load's items it carries
   * @param overCap whether the node is known to refuse it, though it is as cheap as it can be
   */
  public record Priced(String signed, int items, boolean overCap) {}

  /** Checks that the node is on the right chain. */
  public GasAccount(Node node) throws CallFailed {
    ChainSettings settings = node.settings();
    this.node = node;
    this.chainId = node.requireRightChain();
    this.market = node.recent(FRESH);
    this.balance = node.recent(FRESH);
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
    Optional<BigInteger> known = balance.get().filter(held -> held.compareTo(cost) >= 0);
    if (known.isEmpty()
        && balance.note(node.number("eth_getBalance", key.getAddress(), "latest")).compareTo(cost)
            < 0) {
      throw tooPoor();
    }
  }

  /** A transaction that the node expects to succeed and that the account can pay for. */
  public String sign(long nonce, Optional<Address> to, String data) throws CallFailed {
    return price(nonce, new Load(to, 1, items -> data)).signed();
  }

  /** The same transaction with higher fees. */
  public String outbid(String signed) throws CallFailed {
    RawTransaction stuck = TransactionDecoder.decode(signed);
    Optional<Address> to =
        Optional.of(stuck.getTo()).filter(text -> !text.matches("(0x)?")).map(Address::parse);
    return sign(
        stuck.getNonce().longValue(),
        to,
        stuck.getData(),
        new Terms(stuck.getGasLimit(), fees(floorAfter(signed, Handover.TAKEN))));
  }

  /** A transaction at today's price, with as much of the load as the cap and the funds allow. */
  public Priced price(long nonce, Load load) throws CallFailed {
    return price(nonce, load, ANY, false);
  }

  /** Another under the same nonce: better paid if the last waits, priced anew if it was refused. */
  public Priced reprice(long nonce, Load load, String last, Handover answer) throws CallFailed {
    return price(
        nonce,
        answer.outcome() == Handover.Outcome.TOO_LARGE ? load.halved() : load,
        floorAfter(last, answer),
        true);
  }

  /** A load that does nothing but use a nonce up. */
  public Load nothing() {
    return new Load(Optional.of(address()), 1, items -> "0x");
  }

  /** What a refusal means for the operator. */
  public CallFailed explain(Handover refusal) {
    return refusal.outcome() == Handover.Outcome.NO_FUNDS
        ? tooPoor()
        : node.refused("eth_sendRawTransaction", refusal.words());
  }

  private Priced price(long nonce, Load load, Fees floor, boolean sentBefore) throws CallFailed {
    requireFunds(BigInteger.ONE);
    Fees fees = fees(floor);
    Market now = market();
    PoolRules rules = node.rules();
    BigInteger budget = balance.get().map(rules.aim()::min).orElseGet(rules::aim);
    BigInteger room = budget.divide(fees.max().max(BigInteger.ONE)).min(now.blockGas());
    Estimate estimate = Estimate.of(node, address(), load, room, sentBefore);
    Terms terms =
        new Terms(estimate.gas().min(now.blockGas()), fees)
            .under(rules, now.base().add(fees.tip()).max(floor.max()));
    return new Priced(
        sign(nonce, load.to(), load.data().apply(estimate.items()), terms),
        estimate.items(),
        rules.refuses(terms.cost()));
  }

  /** The least that the next version has to offer. */
  private Fees floorAfter(String last, Handover answer) throws CallFailed {
    Fees offered = Terms.of(last).fees();
    BigInteger cap = node.settings().maxFee();
    if (!answer.isRefusal()) {
      return offered
          .outbid(ANY, cap)
          .orElseThrow(() -> overCap("a transaction is stuck, and replacing it"));
    }
    if (answer.outcome() == Handover.Outcome.UNDER_BASE_FEE) {
      market.forget();
    }
    if (answer.outcome() != Handover.Outcome.UNDERPRICED) {
      return ANY;
    }
    // A node that does not say what it wants is offered twice the tip.
    BigInteger guess =
        offered.tip().shiftLeft(1).max(offered.max().shiftRight(3)).add(BigInteger.ONE).min(cap);
    return new Fees(PoolRules.tipIn(answer.words()).orElse(guess), BigInteger.ZERO);
  }

  private Fees fees(Fees floor) throws CallFailed {
    Fees offer =
        market()
            .offer(floor.tip().max(node.rules().leastTip()), node.settings().maxFee())
            .orElseThrow(() -> overCap("gas"));
    return new Fees(offer.tip(), offer.max().max(floor.max()));
  }

  private Market market() throws CallFailed {
    Optional<Market> known = market.get();
    return known.isPresent() ? known.get() : market.note(Market.of(node));
  }

  private String sign(long nonce, Optional<Address> to, String data, Terms terms)
      throws CallFailed {
    requireFunds(terms.cost());
    BigInteger count = BigInteger.valueOf(nonce);
    String target = to.map(Address::toString).orElse("");
    Fees fees = terms.fees();
    return Hex.of(
        market().baseFee().isPresent()
            ? TransactionEncoder.signMessage(
                RawTransaction.createTransaction(
                    chainId,
                    count,
                    terms.gas(),
                    target,
                    BigInteger.ZERO,
                    data,
                    fees.tip(),
                    fees.max()),
                key)
            : TransactionEncoder.signMessage(
                RawTransaction.createTransaction(count, fees.max(), terms.gas(), target, data),
                chainId,
                key));
  }

  private CallFailed tooPoor() {
    return CallFailed.passing(
        "the account %s has too little funds on %s to pay for gas"
            .formatted(address(), node.settings().name()));
  }

  private CallFailed overCap(String what) {
    return CallFailed.passing(
        what
            + " costs more than "
            + ChainSettings.variable(node.settings().name(), "max_fee_gwei")
            + " allows");
  }
}
