package org.attestry.issuance.anchor;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.attestry.identity.ethereum.Address;
import org.attestry.issuance.chain.GasAccount;
import org.attestry.issuance.chain.GasAccount.Priced;
import org.attestry.issuance.chain.Handover;
import org.attestry.issuance.chain.Load;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.outbound.CallFailed;
import org.attestry.templates.contract.Contracts;
import org.attestry.templates.template.Template;
import org.attestry.templates.template.Templates;

/**
 * Gets transactions into a node's pool. Nobody can be sure that a refused one is in no pool at all,
 * so each new version keeps the nonce of the last: only one of them can ever be mined.
 */
@Singleton
class Sending {
  private static final int NEW_VERSIONS_IN_A_ROUND = 2;

  /** By hash. A node may drop what it took, so after a while it is offered again. */
  private final Cache<String, Handover> taken =
      Caffeine.newBuilder().expireAfterWrite(Duration.ofSeconds(10)).build();

  private final OrderBook book;
  private final Templates templates;
  private final Contracts contracts;
  private final Clock clock;

  @Inject
  Sending(OrderBook book, Templates templates, Contracts contracts, Clock clock) {
    this.book = book;
    this.templates = templates;
    this.contracts = contracts;
    this.clock = clock;
  }

  /** Stores and sends a transaction for the first of these orders, as many as fit. */
  void start(GasAccount account, Template template, List<ChainOrder> orders, long nonce)
      throws CallFailed {
    Load load = loadOf(template, orders);
    Optional<Address> contract = load.to();
    if (contract.isPresent()
        && account
            .node()
            .call("eth_getCode", contract.get().toString(), "latest")
            .equals(Documents.string("0x"))) {
      throw CallFailed.passing(
          "the "
              + template.chain()
              + " node does not know a template's contract; it is behind, or its chain was reset");
    }
    Priced priced = account.price(nonce, load);
    if (priced.overCap()) {
      throw overCap(account);
    }
    var transaction =
        new ChainTransaction(template, account.address(), nonce, priced.signed(), clock.instant());
    if (book.commit(transaction, orders.subList(0, priced.items()))) {
      press(account, transaction, false);
    }
  }

  /**
   * Sees to it that the node has a transaction that is not mined yet.
   *
   * @param blocksOthers whether it is next in line, with others behind it
   */
  void press(GasAccount account, ChainTransaction stored, boolean blocksOthers) throws CallFailed {
    boolean overdue = stored.isOverdue(account.node().settings(), clock.instant());
    Handover answer = hand(account, stored);
    if (stored.sender().equals(account.address())
        && answer.outcome() != Handover.Outcome.NONCE_USED
        && (overdue || answer.wantsOtherTerms())) {
      answer = renew(account, stored, answer, blocksOthers);
    }
    if (answer.isRefusal() || (overdue && answer.outcome() == Handover.Outcome.NONCE_USED)) {
      throw account.explain(answer);
    }
  }

  /** Gives the node's answer to the last version that it was offered. */
  private Handover renew(
      GasAccount account, ChainTransaction stored, Handover first, boolean blocksOthers)
      throws CallFailed {
    ChainTransaction last = stored;
    Handover answer = first;
    for (int versions = 0; versions < NEW_VERSIONS_IN_A_ROUND; versions++) {
      List<ChainOrder> orders = book.heldBy(last);
      if (orders.isEmpty()) {
        return Handover.TAKEN;
      }
      Load load = loadOf(templates.get(last.template()), orders);
      Priced priced = account.reprice(last.nonce(), load, last.signed(), answer);
      boolean hopeless =
          priced.overCap()
              || (answer.outcome() == Handover.Outcome.TOO_LARGE && orders.size() == 1)
              || (versions > 0 && !answer.wantsOtherTerms());
      if (hopeless && !blocksOthers) {
        throw answer.isRefusal() ? account.explain(answer) : overCap(account);
      }
      // What makes way keeps its orders until it is mined, since an older version may be instead.
      Optional<ChainTransaction> next =
          hopeless
              ? book.replace(
                  last,
                  account.reprice(last.nonce(), account.nothing(), last.signed(), answer).signed(),
                  List.of())
              : book.replace(last, priced.signed(), orders.subList(priced.items(), orders.size()));
      if (next.isEmpty()) {
        return Handover.TAKEN;
      }
      last = next.get();
      answer = hand(account, last);
      if (hopeless || !answer.isRefusal()) {
        break;
      }
    }
    return answer;
  }

  private Handover hand(GasAccount account, ChainTransaction transaction) throws CallFailed {
    String hash = transaction.hashes().get(0);
    Handover answer = taken.getIfPresent(hash);
    if (answer == null) {
      answer = account.node().hand(transaction.signed());
      if (answer.outcome() == Handover.Outcome.TAKEN) {
        taken.put(hash, answer);
      }
    }
    return answer;
  }

  private Load loadOf(Template template, List<ChainOrder> orders) {
    return new Load(
        contracts.addressOf(template),
        orders.size(),
        items -> ChainOrder.dataFor(template, orders.subList(0, items)));
  }

  private static CallFailed overCap(GasAccount account) {
    return CallFailed.passing(
        "gas is so dear that even the smallest transaction exceeds the fee cap of the %s node"
            .formatted(account.node().settings().name()));
  }
}
