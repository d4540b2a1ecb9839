package org.attestry.issuance.anchor;

import static java.util.Objects.requireNonNull;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.attestry.identity.ethereum.Address;
import org.attestry.issuance.chain.TokenContract;
import org.attestry.issuance.credential.CredentialId;
import org.attestry.issuance.credential.CredentialSigned;
import org.attestry.kernel.storage.Ids;
import org.attestry.templates.template.Template;
import org.jspecify.annotations.Nullable;

/** Something that has yet to happen on a chain. */
@Entity
@Table(name = "chain_order")
public class ChainOrder {
  /** What is ordered. */
  public enum Kind {
    DEPLOY,
    MINT,
    BURN
  }

  @Id private UUID id;
  @Column private String chain;

  @Enumerated(EnumType.STRING)
  private Kind kind;

  @Column(name = "template_id")
  private UUID templateId;

  /** The credential, or the template that is deployed. */
  @Column(name = "subject_id")
  private UUID subjectId;

  @Column(name = "token_id")
  private long tokenId;

  private @Nullable String holder;

  @Column(name = "file_hash")
  private byte @Nullable [] fileHash;

  @Column(name = "transaction_id")
  private @Nullable String transactionId;

  protected ChainOrder() {}

  private ChainOrder(Kind kind, Template template, UUID subject, long tokenId, Instant now) {
    this.id = Ids.next(now);
    this.chain = template.chain().name();
    this.kind = kind;
    this.templateId = template.id().value();
    this.subjectId = subject;
    this.tokenId = tokenId;
  }

  static ChainOrder deploy(Template template, byte[] fileHash, Instant now) {
    var order = new ChainOrder(Kind.DEPLOY, template, template.id().value(), 0, now);
    order.fileHash = fileHash;
    return order;
  }

  static ChainOrder mint(CredentialSigned signed, byte[] fileHash, Instant now) {
    var order =
        new ChainOrder(Kind.MINT, signed.template(), signed.id().value(), signed.tokenId(), now);
    order.holder = signed.details().holder().did().address().orElseThrow().lowerCase();
    order.fileHash = fileHash;
    return order;
  }

  static ChainOrder burn(Template template, CredentialId credential, long tokenId, Instant now) {
    return new ChainOrder(Kind.BURN, template, credential.value(), tokenId, now);
  }

  /** The data of the transaction that carries out these orders, which are all of one kind. */
  static String dataFor(Template template, List<ChainOrder> orders) {
    List<Long> ids = orders.stream().map(order -> order.tokenId).toList();
    return switch (orders.get(0).kind) {
      case DEPLOY -> TokenContract.deploy(template.name(), orders.get(0).fileHash());
      case MINT ->
          TokenContract.mint(
              ids,
              orders.stream().map(order -> Address.parse(requireNonNull(order.holder))).toList(),
              orders.stream().map(ChainOrder::fileHash).toList());
      case BURN -> TokenContract.burn(ids);
    };
  }

  UUID id() {
    return id;
  }

  Kind kind() {
    return kind;
  }

  long tokenId() {
    return tokenId;
  }

  /** A burn has none. */
  byte[] fileHash() {
    return requireNonNull(fileHash);
  }

  CredentialId credential() {
    return new CredentialId(subjectId);
  }
}
