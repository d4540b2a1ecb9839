package org.attestry.issuance.anchor;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.attestry.issuance.chain.Node;
import org.attestry.issuance.credential.Register;
import org.attestry.issuance.issue.LaterSigning;
import org.attestry.kernel.storage.Locks;
import org.attestry.templates.contract.Contracts;
import org.attestry.templates.template.Template;
import org.attestry.templates.template.TemplateId;
import org.attestry.templates.template.Templates;

/** The orders and the transactions that hold them. Each change is one database transaction. */
@Singleton
class OrderBook {
  /** A mint costs about 70,000 gas, so this fits any chain's block. */
  private static final int PER_TRANSACTION = 50;

  private final EntityManager entities;
  private final Register register;
  private final Templates templates;
  private final Contracts contracts;
  private final LaterSigning signing;
  private final Clock clock;
  private final Locks locks;

  @Inject
  OrderBook(
      EntityManager entities,
      Register register,
      Templates templates,
      Contracts contracts,
      LaterSigning signing,
      Clock clock,
      Locks locks) {
    this.locks = locks;
    this.entities = entities;
    this.register = register;
    this.templates = templates;
    this.contracts = contracts;
    this.signing = signing;
    this.clock = clock;
  }

  List<ChainTransaction> inFlight(String chain) {
    return entities
        .createQuery(
            "select t from ChainTransaction t where t.chain = :chain order by t.nonce",
            ChainTransaction.class)
        .setParameter("chain", chain)
        .getResultList();
  }

  /** The templates that have orders on this chain. */
  List<TemplateId> waiting(String chain) {
    return entities
        .createQuery(
            "select distinct o.templateId from ChainOrder o where o.chain = :chain", UUID.class)
        .setParameter("chain", chain)
        .getResultList()
        .stream()
        .map(TemplateId::new)
        .toList();
  }

  /** The template's oldest orders, as far as they are of one kind. */
  List<ChainOrder> next(Template template) {
    List<ChainOrder> oldest =
        entities
            .createQuery(
                "select o from ChainOrder o where o.chain = :chain and o.templateId = :template and o.transactionId is null order by o.chain, o.templateId, o.id",
                ChainOrder.class)
            .setParameter("chain", template.chain().name())
            .setParameter("template", template.id().value())
            .setMaxResults(PER_TRANSACTION)
            .getResultList();
    return oldest.stream().takeWhile(order -> order.kind() == oldest.get(0).kind()).toList();
  }

  /** False if another node has taken the nonce, the template or any of the orders. */
  @Transactional
  boolean commit(ChainTransaction transaction, List<ChainOrder> orders) {
    String chain = templates.get(transaction.template()).chain().name();
    locks.hold(List.of("chain " + chain));
    List<UUID> ids = orders.stream().map(ChainOrder::id).toList();
    boolean clashes =
        inFlight(chain).stream()
            .anyMatch(
                other ->
                    other.template().equals(transaction.template())
                        || (other.nonce() == transaction.nonce()
                            && other.sender().equals(transaction.sender())));
    if (clashes
        || entities
                .createQuery("select count(o) from ChainOrder o where o.id in :ids", Long.class)
                .setParameter("ids", ids)
                .getSingleResult()
            < ids.size()) {
      return false;
    }
    entities.persist(transaction);
    entities
        .createQuery("update ChainOrder o set o.transactionId = :transaction where o.id in :ids")
        .setParameter("transaction", transaction.id())
        .setParameter("ids", ids)
        .executeUpdate();
    return true;
  }

  /** Oldest first. */
  List<ChainOrder> heldBy(ChainTransaction transaction) {
    return entities
        .createQuery(
            "select o from ChainOrder o where o.transactionId = :transaction order by o.id",
            ChainOrder.class)
        .setParameter("transaction", transaction.id())
        .getResultList();
  }

  /**
   * Stores a new version, and frees the orders that it leaves out. A version never gains one, so
   * whichever is mined has carried out all that are still held. Empty if another node came first.
   */
  @Transactional
  Optional<ChainTransaction> replace(ChainTransaction last, String next, List<ChainOrder> leftOut) {
    Optional<ChainTransaction> current =
        lock(last).filter(row -> row.signed().equals(last.signed()));
    current.ifPresent(row -> row.replace(next, clock.instant()));
    if (current.isPresent() && !leftOut.isEmpty()) {
      entities
          .createQuery("update ChainOrder o set o.transactionId = null where o.id in :ids")
          .setParameter("ids", leftOut.stream().map(ChainOrder::id).toList())
          .executeUpdate();
    }
    return current;
  }

  /** The transaction will never take effect, so its orders are free for another. */
  @Transactional
  void release(ChainTransaction lost) {
    lock(lost).ifPresent(entities::remove);
    entities
        .createQuery(
            "update ChainOrder o set o.transactionId = null where o.transactionId = :transaction")
        .setParameter("transaction", lost.id())
        .executeUpdate();
  }

  @Transactional
  void confirm(ChainTransaction mined, Node.Receipt receipt) {
    lock(mined).ifPresent(entities::remove);
    if (mined.hashes().size() > 1 && !receipt.tokens().isEmpty()) {
      takeBack(mined, receipt.tokens());
    }
    for (ChainOrder order :
        entities
            .createQuery(
                "select o from ChainOrder o where o.transactionId = :transaction order by o.subjectId",
                ChainOrder.class)
            .setParameter("transaction", mined.id())
            .getResultList()) {
      entities.remove(order);
      switch (order.kind()) {
        case DEPLOY -> {
          contracts.deployed(mined.template(), receipt.contract().orElseThrow(), receipt.hash());
          signing.contractIsReady(templates.get(mined.template()));
        }
        case MINT -> register.minted(order.credential(), receipt.hash());
        case BURN -> register.burnt(order.credential(), receipt.hash());
      }
    }
  }

  /** An older version may have been mined, with orders that a newer one had left out. */
  private void takeBack(ChainTransaction mined, Set<Long> tokens) {
    for (ChainOrder held : heldBy(mined).stream().limit(1).toList()) {
      entities
          .createQuery(
              "update ChainOrder o set o.transactionId = :transaction where o.templateId = :template and o.kind = :kind and o.tokenId in :tokens")
          .setParameter("transaction", mined.id())
          .setParameter("template", mined.template().value())
          .setParameter("kind", held.kind())
          .setParameter("tokens", tokens)
          .executeUpdate();
    }
  }

  private Optional<ChainTransaction> lock(ChainTransaction transaction) {
    return Optional.ofNullable(
        entities.find(ChainTransaction.class, transaction.id(), LockModeType.PESSIMISTIC_WRITE));
  }
}
