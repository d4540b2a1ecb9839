package org.attestry.wallets.copy;

import jakarta.json.JsonObject;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.attestry.identity.holder.Contact;
import org.attestry.identity.project.ProjectId;
import org.attestry.issuance.credential.StoredCredential;

/**
 * A source as it stands now, valid and open. It never prints its claims.
 *
 * @param records all that it rests on: a copy ends with any of them
 */
public record Original(
    Source source,
    Card card,
    List<StoredCredential> records,
    JsonObject claims,
    Optional<Contact> contact) {
  public ProjectId project() {
    return records.get(0).project();
  }

  /** What erasure finds its tickets by. A person's records are erased together. */
  public String about() {
    return records.get(0).id().toString();
  }

  public static Instant startOf(List<StoredCredential> records) {
    return records.stream()
        .map(StoredCredential::validFrom)
        .max(Comparator.naturalOrder())
        .orElseThrow();
  }

  public static Optional<Instant> endOf(List<StoredCredential> records) {
    return records.stream()
        .flatMap(record -> record.expiresAt().stream())
        .min(Comparator.naturalOrder());
  }

  @Override
  public String toString() {
    return "<original>";
  }
}
