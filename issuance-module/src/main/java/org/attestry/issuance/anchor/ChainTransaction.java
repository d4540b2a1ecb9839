package org.attestry.issuance.anchor;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.attestry.identity.ethereum.Address;
import org.attestry.identity.ethereum.Hex;
import org.attestry.identity.ethereum.Keccak;
import org.attestry.kernel.settings.ChainSettings;
import org.attestry.kernel.storage.Ids;
import org.attestry.templates.template.Template;
import org.attestry.templates.template.TemplateId;

/**
 * A signed transaction, stored before it is sent and deleted once it is confirmed. Two nodes can
 * store neither two for one nonce nor two for one template.
 */
@Entity
@Table(name = "chain_transaction")
public class ChainTransaction {
  @Id private String id;
  @Column private String chain;

  @Column(name = "template_id")
  private UUID templateId;

  private String sender;
  private long nonce;

  /** The newest version, in hex. */
  private String signed;

  /** Of every version, separated by spaces: any one of them may be mined. */
  private String hashes;

  @Column(name = "sent_at")
  private Instant sentAt;

  protected ChainTransaction() {}

  ChainTransaction(Template template, Address sender, long nonce, String signed, Instant now) {
    this.id = Ids.next(now).toString();
    this.chain = template.chain().name();
    this.templateId = template.id().value();
    this.sender = sender.lowerCase();
    this.nonce = nonce;
    this.signed = signed;
    this.hashes = hashOf(signed);
    this.sentAt = now;
  }

  String id() {
    return id;
  }

  TemplateId template() {
    return new TemplateId(templateId);
  }

  Address sender() {
    return Address.parse(sender);
  }

  long nonce() {
    return nonce;
  }

  String signed() {
    return signed;
  }

  List<String> hashes() {
    return List.of(hashes.split(" "));
  }

  boolean isOverdue(ChainSettings settings, Instant now) {
    return now.isAfter(sentAt.plus(settings.patience()));
  }

  void replace(String better, Instant now) {
    signed = better;
    hashes =
        Stream.concat(Stream.of(hashOf(better)), hashes().stream())
            .distinct()
            .collect(Collectors.joining(" "));
    sentAt = now;
  }

  private static String hashOf(String signed) {
    return Hex.of(Keccak.of(Hex.parse(signed).orElseThrow()));
  }
}
