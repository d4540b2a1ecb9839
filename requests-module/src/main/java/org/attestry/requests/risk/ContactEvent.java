package org.attestry.requests.risk;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.attestry.kernel.sharing.NewRow;
import org.attestry.kernel.storage.Ids;
import org.jspecify.annotations.Nullable;

/** Something that a project did with a phone or an email, which only its keyed hash stands for. */
@Entity
@Table(name = "contact_event")
public class ContactEvent {
  /** What was done. */
  public enum Kind {
    LOOKED_UP,
    CODE_SENT,
    WRONG_BIRTH_DATE,
    WRONG_SSN4
  }

  @Id private UUID id;

  @Column(name = "contact_hash")
  private String contactHash;

  @Enumerated(EnumType.STRING)
  @Column
  private Kind kind;

  /** Tells one wrong value from another. */
  @Column(name = "value_hash")
  private @Nullable String valueHash;

  @Column(name = "happened_at")
  private Instant happenedAt;

  protected ContactEvent() {}

  ContactEvent(String contactHash, Kind kind, Optional<String> valueHash, Instant now) {
    this.id = Ids.next(now);
    this.contactHash = contactHash;
    this.kind = kind;
    this.valueHash = valueHash.orElse(null);
    this.happenedAt = now;
  }

  NewRow asRow() {
    return new NewRow("contact_event")
        .uuid("id", id)
        .text("contact_hash", contactHash)
        .text("kind", kind.name())
        .text("value_hash", valueHash)
        .moment("happened_at", happenedAt);
  }
}
