package org.attestry.issuance.anchor;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.attestry.identity.ethereum.Address;
import org.attestry.issuance.chain.GasAccount;
import org.attestry.issuance.chain.Node;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.outbound.CallFailed;
import org.attestry.templates.contract.Contracts;
import org.attestry.templates.template.Template;
import org.attestry.templates.template.TemplateId;
import org.attestry.templates.template.Templates;

/** One round of work on a chain: follow up what was sent, then send what is waiting. */
@Singleton
class Rounds {

  private final OrderBook book;
  private final Templates templates;
  private final Contracts contracts;
  private final Clock clock;

  @Inject
  Rounds(OrderBook book, Templates templates, Contracts contracts, Clock clock) {
    this.book = book;
    this.templates = templates;
    this.contracts = contracts;
    this.clock = clock;
  }

  /**
   * Trouble with one template's transaction holds up no other's; the first is thrown at the end.
   */
  void run(GasAccount account) throws CallFailed {
    String chain = account.node().settings().name();
    List<CallFailed> trouble = new ArrayList<>();
    for (ChainTransaction sent : book.inFlight(chain)) {
      try {
        followUp(account, sent);
      } catch (CallFailed e) {
        trouble.add(e);
      }
    }
    for (TemplateId template : book.waiting(chain)) {
      try {
        send(account, templates.get(template));
      } catch (CallFailed e) {
        trouble.add(e);
      }
    }
    if (!trouble.isEmpty()) {
      throw trouble.get(0);
    }
  }

  private void followUp(GasAccount account, ChainTransaction sent) throws CallFailed {
    Node node = account.node();
    // Before the receipts: the other way round, one that is mined in between would look lost.
    long mined =
        node.number("eth_getTransactionCount", sent.sender().toString(), "latest").longValue();
    for (String hash : sent.hashes()) {
      Optional<Node.Receipt> receipt = node.receipt(hash);
      if (receipt.isPresent()) {
        settle(node, sent, receipt.get());
        return;
      }
    }
    boolean overdue = clock.instant().isAfter(sent.sentAt().plus(node.settings().patience()));
    if (mined > sent.nonce()) {
      // Something else has used its nonce, unless the node is merely behind with its receipts.
      if (overdue) {
        book.release(sent);
      }
      return;
    }
    if (overdue) {
      replace(account, sent);
    } else if (!(node.call("eth_getTransactionByHash", sent.hashes().get(0))
        instanceof JsonObject)) {
      node.call("eth_sendRawTransaction", sent.signed());
    }
  }

  private void replace(GasAccount account, ChainTransaction stuck) throws CallFailed {
    String signed = stuck.signed();
    try {
      if (stuck.sender().equals(account.address())) {
        signed = account.outbid(signed);
        book.replace(stuck, signed);
      }
    } finally {
      // Even one that cannot be outbid has to reach a node that has lost it.
      account.node().offer(signed);
    }
  }

  private void settle(Node node, ChainTransaction sent, Node.Receipt receipt) throws CallFailed {
    if (node.number("eth_blockNumber").longValue() - receipt.block() + 1
        < node.settings().confirmations()) {
      return;
    }
    if (!receipt.succeeded()) {
      book.release(sent);
      throw CallFailed.passing(
          "the transaction " + receipt.hash() + " was reverted, and will be made again");
    }
    book.confirm(sent, receipt);
  }

  /** One transaction at a time for each template, so that orders gather while it is under way. */
  private void send(GasAccount account, Template template) throws CallFailed {
    List<ChainTransaction> inFlight = book.inFlight(template.chain().name());
    List<ChainOrder> orders = book.next(template);
    if (orders.isEmpty()
        || inFlight.stream().anyMatch(sent -> sent.template().equals(template.id()))) {
      return;
    }
    Node node = account.node();
    Optional<Address> contract = contracts.addressOf(template);
    if (contract.isPresent()
        && node.call("eth_getCode", contract.get().toString(), "latest")
            .equals(Documents.string("0x"))) {
      throw CallFailed.passing(
          "the "
              + template.chain()
              + " node does not know a template's contract; it is behind, or its chain was reset");
    }
    long nonce =
        Math.max(
            node.number("eth_getTransactionCount", account.address().toString(), "pending")
                .longValue(),
            inFlight.stream()
                .filter(sent -> sent.sender().equals(account.address()))
                .mapToLong(sent -> sent.nonce() + 1)
                .max()
                .orElse(0));
    String signed = account.sign(nonce, contract, ChainOrder.dataFor(template, orders));
    if (book.commit(
        new ChainTransaction(template, account.address(), nonce, signed, clock.instant()),
        orders)) {
      node.call("eth_sendRawTransaction", signed);
    }
  }
}
