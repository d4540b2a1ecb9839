package org.attestry.wallets.verify;

import jakarta.json.JsonArray;
import jakarta.json.JsonNumber;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonValue;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.attestry.formats.codec.Members;
import org.attestry.formats.verify.Verdict;
import org.attestry.issuance.credential.StoredCredential;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.templates.template.TemplateId;
import org.attestry.types.envelope.Envelope;
import org.attestry.wallets.copy.Card;
import org.attestry.wallets.copy.Original;
import org.attestry.wallets.rendition.Essence;
import org.jspecify.annotations.Nullable;

/**
 * What one of this server's credentials may say. The VC-API signs whatever it is given, so what it
 * could have made counts as ours only if it says nothing else. It may say less.
 *
 * @param record the stored credential; for a wallet's copy, what that would have been
 * @param template the id of a badge's achievement
 * @param rounded whether its times were rounded down
 */
record Likeness(
    JsonObject record,
    TemplateId template,
    Instant validFrom,
    Optional<Instant> validUntil,
    boolean rounded) {
  /** What a badge adds to its subject, and where it puts the claims whose names it needs. */
  private static final List<String> OF_A_BADGE =
      List.of("id", "type", "achievement", "identifier", "claims");

  static Likeness ofRendition(StoredCredential stored, JsonObject body) {
    return new Likeness(body, stored.template(), stored.validFrom(), stored.expiresAt(), false);
  }

  /** A copy has its records' claims together, its holder's DID, and for a fact its method. */
  static Likeness ofCopy(Verdict copy, List<StoredCredential> records, List<JsonObject> bodies) {
    JsonObjectBuilder subject = Documents.object();
    bodies.forEach(body -> subject.addAll(Documents.object(body.getJsonObject(Envelope.SUBJECT))));
    Stream.of("id", Card.METHOD)
        .forEach(
            name ->
                Documents.findText(copy.claims(), name).ifPresent(text -> subject.add(name, text)));
    return new Likeness(
        Documents.object()
            .add("id", copy.id().orElse(""))
            .add("type", Documents.array(copy.types()))
            .add(Envelope.SUBJECT, subject)
            .build(),
        records.get(0).template(),
        Original.startOf(records),
        Original.endOf(records),
        true);
  }

  boolean fits(Verdict verdict) {
    JsonObject subject = record.getJsonObject(Envelope.SUBJECT);
    if (!hasDatesOf(verdict)) {
      return false;
    }
    if (isBadge(verdict) && verdict.claims() instanceof JsonObject claims) {
      return Members.text(claims, "achievement", "id").equals("urn:uuid:" + template)
          && (!subject.containsKey("id") || Objects.equals(subject.get("id"), claims.get("id")))
          && isWithin(Members.without(claims, OF_A_BADGE.toArray(String[]::new)), subject)
          && isWithin(claims.getOrDefault("claims", JsonValue.EMPTY_JSON_OBJECT), subject);
    }
    return isWithin(verdict.claims(), subject);
  }

  /** RDF does not sign the context, and another could swap the names of two claims. */
  boolean hasContextOf(Verdict verdict) {
    try {
      return verdict.hasOnlyContext(Essence.contextOf(record, isBadge(verdict)));
    } catch (Failure hasNoSuchRendition) {
      return false;
    }
  }

  private boolean hasDatesOf(Verdict verdict) {
    ChronoUnit unit = rounded ? ChronoUnit.DAYS : ChronoUnit.SECONDS;
    boolean starts = verdict.validFrom().filter(validFrom.truncatedTo(unit)::isAfter).isEmpty();
    return starts
        && (rounded
            ? validUntil
                .map(end -> verdict.validUntil().filter(own -> !own.isAfter(end)).isPresent())
                .orElse(true)
            : verdict.validUntil().equals(validUntil));
  }

  private static boolean isBadge(Verdict verdict) {
    return verdict.types().contains("OpenBadgeCredential");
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
