package org.attestry.templates.contract;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.attestry.identity.ethereum.Address;
import org.attestry.templates.template.Template;
import org.jspecify.annotations.Nullable;

/** An anchored template's contract, from before it is deployed. */
@Entity
@Table(name = "template_contract")
public class Contract {
  @Id
  @Column(name = "template_id")
  private UUID templateId;

  @Column private String chain;

  /** In lower case. */
  private @Nullable String address;

  @Column(name = "transaction_hash")
  private @Nullable String transactionHash;

  @Column(name = "deployed_at")
  private @Nullable Instant deployedAt;

  @Column(name = "last_token")
  private long lastToken;

  protected Contract() {}

  Contract(Template template) {
    this.templateId = template.id().value();
    this.chain = template.chain().name();
  }

  public Optional<Address> address() {
    return Optional.ofNullable(address).map(Address::parse);
  }

  public Optional<String> transactionHash() {
    return Optional.ofNullable(transactionHash);
  }

  public Optional<Instant> deployedAt() {
    return Optional.ofNullable(deployedAt);
  }

  void deployed(Address at, String transaction, Instant now) {
    address = at.lowerCase();
    transactionHash = transaction;
    deployedAt = now;
  }

  long reserveToken() {
    return ++lastToken;
  }
}
