package org.attestry.wallets.verify;

import jakarta.json.JsonArray;
import jakarta.json.JsonNumber;
import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.util.List;
import java.util.stream.IntStream;
import org.attestry.formats.codec.Members;
import org.attestry.formats.verify.Verdict;
import org.attestry.issuance.credential.StoredCredential;
import org.attestry.types.envelope.Envelope;
import org.jspecify.annotations.Nullable;

/** Whether a W3C credential says nothing that a record does not. It may say less. */
final class Likeness {
  /** What a badge adds to its subject, and where it puts the claims whose names it needs. */
  private static final List<String> OF_A_BADGE =
      List.of("id", "type", "achievement", "identifier", "claims");

  private Likeness() {}

  static boolean isBadge(Verdict verdict) {
    return verdict.types().contains("OpenBadgeCredential");
  }

  static boolean of(Verdict verdict, StoredCredential record, JsonObject body) {
    JsonObject subject = body.getJsonObject(Envelope.SUBJECT);
    if (!verdict.validUntil().equals(record.expiresAt())) {
      return false;
    }
    if (isBadge(verdict) && verdict.claims() instanceof JsonObject claims) {
      return isWithin(Members.without(claims, OF_A_BADGE.toArray(String[]::new)), subject)
          && isWithin(claims.getOrDefault("claims", JsonValue.EMPTY_JSON_OBJECT), subject);
    }
    return isWithin(verdict.claims(), subject);
  }

  /** Members may be left out. A list is signed whole, so it has to be all there. */
  private static boolean isWithin(JsonValue shown, @Nullable JsonValue stored) {
    if (shown instanceof JsonObject members && stored instanceof JsonObject all) {
      return members.entrySet().stream()
          .allMatch(member -> isWithin(member.getValue(), all.get(member.getKey())));
    }
    if (shown instanceof JsonArray items && stored instanceof JsonArray all) {
      return items.size() == all.size()
          && IntStream.range(0, all.size())
              .allMatch(index -> isWithin(items.get(index), all.get(index)));
    }
    if (shown instanceof JsonNumber number && stored instanceof JsonNumber other) {
      return number.bigDecimalValue().compareTo(other.bigDecimalValue()) == 0;
    }
    return shown.equals(stored);
  }
}
