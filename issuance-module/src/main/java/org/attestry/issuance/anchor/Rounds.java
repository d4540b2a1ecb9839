package org.attestry.issuance.anchor;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.attestry.identity.ethereum.Address;
import org.attestry.issuance.chain.GasAccount;
import org.attestry.kernel.outbound.CallFailed;
import org.attestry.templates.template.Template;
import org.attestry.templates.template.TemplateId;
import org.attestry.templates.template.Templates;

/** One round of work on a chain: follow up what was sent, then send what is waiting. */
@Singleton
class Rounds {
  private static final int GAPS_IN_A_ROUND = 16;

  private final OrderBook book;
  private final Templates templates;
  private final Sending sending;
  private final Settling settling;
  private final Clock clock;

  @Inject
  Rounds(OrderBook book, Templates templates, Sending sending, Settling settling, Clock clock) {
    this.book = book;
    this.templates = templates;
    this.sending = sending;
    this.settling = settling;
    this.clock = clock;
  }

  /**
   * Trouble with one template's transaction holds up no other's; the first is thrown at the end.
   */
  void run(GasAccount account) throws CallFailed {
    var round = new Round(account);
    List<CallFailed> trouble = new ArrayList<>();
    List<ChainTransaction> inFlight = book.inFlight(round.chain);
    for (ChainTransaction sent : inFlight) {
      try {
        round.followUp(sent, inFlight);
      } catch (CallFailed e) {
        trouble.add(e);
      }
    }
    for (TemplateId template : book.waiting(round.chain)) {
      try {
        round.send(templates.get(template));
      } catch (CallFailed e) {
        trouble.add(e);
      }
    }
    if (!trouble.isEmpty()) {
      throw trouble.get(0);
    }
  }

  /** Asks for each count of transactions once, however many templates have work. */
  private final class Round {
    private final GasAccount account;
    private final String chain;
    private final Map<Address, Long> mined = new HashMap<>();
    private long pending = -1;

    Round(GasAccount account) {
      this.account = account;
      this.chain = account.node().settings().name();
    }

    void followUp(ChainTransaction sent, List<ChainTransaction> inFlight) throws CallFailed {
      long next = mined(sent.sender());
      if (sent.nonce() < next) {
        settling.settle(account.node(), sent);
        return;
      }
      List<Long> nonces = noncesOf(sent.sender(), inFlight);
      if (sent.sender().equals(account.address())
          && sent.nonce() > next
          && !nonces.contains(sent.nonce() - 1)
          && sent.isOverdue(account.node().settings(), clock.instant())) {
        fillGapBefore(sent.nonce(), nonces);
      }
      sending.press(
          account, sent, sent.nonce() == next && nonces.stream().anyMatch(nonce -> nonce > next));
    }

    /** One transaction at a time for each template, so that orders gather while it is under way. */
    void send(Template template) throws CallFailed {
      List<ChainTransaction> inFlight = book.inFlight(chain);
      List<ChainOrder> orders = book.next(template);
      if (orders.isEmpty()
          || inFlight.stream().anyMatch(sent -> sent.template().equals(template.id()))) {
        return;
      }
      long nonce =
          noncesOf(account.address(), inFlight).stream()
              .map(used -> used + 1)
              .reduce(firstFree(), Math::max);
      sending.start(account, template, orders, nonce);
    }

    /** A gap is left when a transaction that was not ours, or was confirmed, has vanished. */
    private void fillGapBefore(long waiting, List<Long> ours) throws CallFailed {
      long end = Math.min(waiting, firstFree() + GAPS_IN_A_ROUND);
      for (long nonce = firstFree(); nonce < end; nonce++) {
        if (!ours.contains(nonce)) {
          account.node().offer(account.price(nonce, account.nothing()).signed());
        }
      }
    }

    private long mined(Address sender) throws CallFailed {
      Long count = mined.get(sender);
      if (count == null) {
        count = account.node().count(sender, "latest");
        mined.put(sender, count);
      }
      return count;
    }

    /** Either count may come from a node that is behind. */
    private long firstFree() throws CallFailed {
      if (pending < 0) {
        pending = account.node().count(account.address(), "pending");
      }
      return Math.max(pending, mined.getOrDefault(account.address(), 0L));
    }
  }

  private static List<Long> noncesOf(Address sender, List<ChainTransaction> transactions) {
    return transactions.stream()
        .filter(sent -> sent.sender().equals(sender))
        .map(ChainTransaction::nonce)
        .toList();
  }
}
