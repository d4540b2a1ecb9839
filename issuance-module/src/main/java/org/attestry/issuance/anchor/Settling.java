package org.attestry.issuance.anchor;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.math.BigInteger;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import org.attestry.identity.ethereum.Address;
import org.attestry.issuance.chain.Node;
import org.attestry.issuance.chain.TokenContract;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.outbound.CallFailed;
import org.attestry.templates.contract.Contracts;
import org.attestry.templates.template.Templates;

/** Finds out what became of a transaction whose nonce is used up. */
@Singleton
class Settling {
  /** A node that is no archive keeps the state of the last 128 blocks. */
  private static final int DEEPEST_STATE = 64;

  private final OrderBook book;
  private final Templates templates;
  private final Contracts contracts;
  private final Clock clock;

  @Inject
  Settling(OrderBook book, Templates templates, Contracts contracts, Clock clock) {
    this.book = book;
    this.templates = templates;
    this.contracts = contracts;
    this.clock = clock;
  }

  void settle(Node node, ChainTransaction sent) throws CallFailed {
    for (String hash : sent.hashes()) {
      Optional<Node.Receipt> receipt = node.receipt(hash);
      if (receipt.isPresent()) {
        if (isConfirmed(node, receipt.get())) {
          record(sent, receipt.get());
        }
        return;
      }
    }
    withoutReceipt(node, sent);
  }

  /** After a reorganisation, a provider may still hand out the receipt of a block that is gone. */
  private static boolean isConfirmed(Node node, Node.Receipt receipt) throws CallFailed {
    int wanted = node.settings().confirmations();
    return wanted == 1
        || (node.number("eth_blockNumber").longValue() - receipt.block() + 1 >= wanted
            && Documents.findText(
                    node.call("eth_getBlockByNumber", tag(receipt.block()), false), "hash")
                .equals(receipt.blockHash()));
  }

  private void record(ChainTransaction sent, Node.Receipt receipt) throws CallFailed {
    if (receipt.to().equals(Optional.of(sent.sender()))) {
      // It was the version that only made way for others.
      book.release(sent);
    } else if (receipt.succeeded()) {
      book.confirm(sent, receipt);
    } else {
      book.release(sent);
      throw CallFailed.passing(
          "the transaction " + receipt.hash() + " was reverted, and will be made again");
    }
  }

  /**
   * Either something else has used the nonce, or the node is behind with its receipts. One block's
   * state tells which: there, the nonce is used, and the work is done or not.
   */
  private void withoutReceipt(Node node, ChainTransaction sent) throws CallFailed {
    List<ChainOrder> orders = book.heldBy(sent);
    int depth = Math.min(node.settings().confirmations() - 1, DEEPEST_STATE);
    String block = tag(Math.max(0, node.number("eth_blockNumber").longValue() - depth));
    if (orders.isEmpty() || node.count(sent.sender(), block) <= sent.nonce()) {
      return;
    }
    ChainOrder first = orders.get(0);
    boolean overdue = sent.isOverdue(node.settings(), clock.instant());
    // The contract passes over a mint or a burn that is repeated; a deployment has no such guard.
    if ((overdue && first.kind() != ChainOrder.Kind.DEPLOY) || !isDone(node, sent, first, block)) {
      node.checkChainAnew();
      book.release(sent);
    } else if (overdue) {
      throw CallFailed.passing(
          "a template's contract is on %s, but the node has no receipt for it"
              .formatted(node.settings().name()));
    }
  }

  private boolean isDone(Node node, ChainTransaction sent, ChainOrder order, String block)
      throws CallFailed {
    if (order.kind() == ChainOrder.Kind.DEPLOY) {
      return TokenContract.isDeployed(node, sent.sender(), sent.nonce(), order.fileHash(), block);
    }
    Address contract = contracts.addressOf(templates.get(sent.template())).orElseThrow();
    return TokenContract.exists(node, contract, BigInteger.valueOf(order.tokenId()), block)
        == (order.kind() == ChainOrder.Kind.MINT);
  }

  private static String tag(long block) {
    return "0x" + Long.toHexString(block);
  }
}
