package org.attestry.issuance.credential;

import java.util.Comparator;
import java.util.Optional;
import java.util.UUID;
import org.attestry.kernel.sharing.Row;
import org.attestry.kernel.storage.Database;

/**
 * A stretch of ids in which no credential was revoked or suspended when it was read. Ids sort by
 * age, so the stretch that ends at a row's id mostly holds the credentials that were signed for
 * that row. A select can bring it along, and spare the round trip of {@link
 * Credentials#revokedAmong}.
 *
 * @param after the revoked or suspended credential just before the stretch, if there is any
 */
public record Unrevoked(Optional<UUID> after, UUID upTo) {

  /** The database's order. {@link UUID#compareTo} takes the first bit of each half for a sign. */
  private static final Comparator<UUID> ORDER =
      Comparator.comparing(UUID::getMostSignificantBits, Long::compareUnsigned)
          .thenComparing(UUID::getLeastSignificantBits, Long::compareUnsigned);

  /**
   * The column to select for the stretch that ends at an id. H2 has no index of revoked ids, and no
   * round trip to spare, so there the stretch is empty.
   */
  public static String column(String id, Database database) {
    String last =
        "(select c.id from credential c where c.id <= %s and c.%s is not null order by c.id desc limit 1)";
    String either =
        "greatest(%s, %s)"
            .formatted(last.formatted(id, "revoked_at"), last.formatted(id, "suspended_at"));
    return (database.isEmbedded() ? id : either) + " as last_revoked";
  }

  /** From a row that has the {@link #column} for this id. */
  public static Unrevoked of(Row row, UUID id) {
    return new Unrevoked(
        row.has("last_revoked") ? Optional.of(row.uuid("last_revoked")) : Optional.empty(), id);
  }

  public boolean covers(CredentialId id) {
    return ORDER.compare(id.value(), upTo) <= 0
        && (after.isEmpty() || ORDER.compare(id.value(), after.get()) > 0);
  }
}
