package org.attestry.kernel.idempotency;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.Arrays;
import java.util.Optional;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.sealing.Sealer;
import org.jspecify.annotations.Nullable;

/** The first answer to an idempotency key, sealed, since it may hold claims or a new API key. */
@Entity
@Table(name = "idempotent_answer")
public class StoredAnswer {
  /** The keyed hash of the owner and the key, in hex. */
  @Id private String id;

  @Column(name = "request_hash")
  private byte[] requestHash;

  @Column(name = "sealed_answer")
  private byte @Nullable [] sealedAnswer;

  /** The look-up hash of the person whose data the answer holds. */
  @Column private @Nullable String about;

  @Column(name = "created_at")
  private Instant createdAt;

  protected StoredAnswer() {}

  StoredAnswer(
      String id,
      byte[] requestHash,
      byte[] answer,
      Optional<String> about,
      Instant createdAt,
      Sealer sealer) {
    this.about = about.orElse(null);
    this.id = id;
    this.requestHash = requestHash;
    this.sealedAnswer = sealer.seal(answer, place(id));
    this.createdAt = createdAt;
  }

  byte[] replay(byte[] repeatedRequestHash, Sealer sealer) {
    if (!Arrays.equals(requestHash, repeatedRequestHash)) {
      throw Failure.of(
          Failure.Kind.KEY_REUSED,
          "This Idempotency-Key was used for a different request; give each request its own");
    }
    if (sealedAnswer == null) {
      throw Failure.of(
          Failure.Kind.CONFLICT,
          "The request with this Idempotency-Key was carried out, and its holder has since been erased");
    }
    return sealer.open(sealedAnswer, place(id));
  }

  private static String place(String id) {
    return "idempotent_answer/" + id;
  }
}
