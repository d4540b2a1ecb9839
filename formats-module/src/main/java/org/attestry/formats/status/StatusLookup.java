package org.attestry.formats.status;

import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.attestry.formats.codec.Members;
import org.attestry.formats.format.Examination;
import org.attestry.formats.format.Status;
import org.attestry.formats.format.StatusEntry;
import org.attestry.formats.issuer.PublishedKeys;
import org.attestry.formats.source.DocumentSource;
import org.attestry.formats.source.Fetches;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;

/** Reads what one entry of {@code credentialStatus} points at. */
public final class StatusLookup {
  private static final String REVOCATION = "revocation";
  private static final String SUSPENSION = "suspension";
  private static final String OLDEST = "RevocationList2020Status";

  private final Examination examination;
  private final Function<byte[], JsonValue> verifiedSubject;

  /**
   * A list may have an issuer of its own, since the credential's signature binds its URL.
   *
   * @param verifiedSubject gives the signed subject of a valid credential, or throws a {@code
   *     Failure}
   */
  public StatusLookup(Examination examination, Function<byte[], JsonValue> verifiedSubject) {
    this.examination = examination;
    this.verifiedSubject = verifiedSubject;
  }

  /**
   * Empty for an entry that has no bearing on validity, such as a message.
   *
   * @throws Failure if the status cannot be told
   */
  public Optional<Status> of(JsonValue member, JsonObject envelope) {
    String issuer = Members.id(envelope, "issuer").orElse("");
    DocumentSource.Kind form =
        Documents.find(member, StatusEntry.IN_CBOR).isPresent()
            ? DocumentSource.Kind.MDOC_STATUS_LIST
            : DocumentSource.Kind.TOKEN_STATUS_LIST;
    return entry(member)
        .map(
            entry ->
                examination
                    .inquiry()
                    .knownStatus()
                    .apply(entry, envelope)
                    .orElseGet(
                        () ->
                            entry.type().equals(StatusEntry.TOKEN_LIST)
                                ? TokenStatusList.read(entry, form, issuer, examination)
                                : bit(entry)));
  }

  private static Optional<StatusEntry> entry(JsonValue member) {
    String type = String.join(" ", Members.texts(member, "type"));
    return switch (type) {
      case StatusEntry.TOKEN_LIST -> Optional.of(entry(member, type, "", "uri", "idx"));
      case OLDEST ->
          Optional.of(
              entry(member, type, REVOCATION, "revocationListCredential", "revocationListIndex"));
      case BitstringStatusList.ENTRY, "StatusList2021Entry" -> bitstringEntry(member, type);
      default ->
          throw Failure.invalid(
              "a status of the kind " + Documents.quote(type) + " cannot be read");
    };
  }

  private static Optional<StatusEntry> bitstringEntry(JsonValue member, String type) {
    String purpose = Members.text(member, "statusPurpose");
    if (purpose.equals("message") || purpose.equals("refresh")) {
      return Optional.empty();
    }
    if (!Set.of(REVOCATION, SUSPENSION).contains(purpose)
        || !Set.of("", "1").contains(digits(member, "statusSize"))) {
      throw Failure.invalid("expected a one-bit entry for revocation or suspension");
    }
    return Optional.of(entry(member, type, purpose, "statusListCredential", "statusListIndex"));
  }

  private static StatusEntry entry(
      JsonValue member, String type, String purpose, String urlName, String indexName) {
    String index = digits(member, indexName);
    if (!index.matches("\\d{1,9}")) {
      throw Failure.invalid("expected " + indexName + " to be a whole number of at most 9 digits");
    }
    String url =
        Members.id(member, urlName)
            .filter(Members::isIri)
            .orElseThrow(() -> Failure.invalid("expected " + urlName + " to be a URL"));
    return new StatusEntry(type, purpose, url, Integer.parseInt(index));
  }

  private static String digits(JsonValue member, String name) {
    return Documents.find(member, name)
        .map(value -> Documents.findText(value).orElseGet(value::toString))
        .orElse("");
  }

  private Status bit(StatusEntry entry) {
    Fetches fetches = examination.fetches();
    JsonValue list =
        verifiedSubject.apply(
            fetches.bytes(
                PublishedKeys.withoutFragment(entry.url()), DocumentSource.Kind.STATUS_LIST));
    if (!entry.type().equals(OLDEST)
        && !Members.texts(list, "statusPurpose").contains(entry.purpose())) {
      throw Failure.invalid("its status list is not one for " + entry.purpose());
    }
    if (!BitstringStatusList.isSet(
        Members.text(list, "encodedList"), entry.index(), fetches.budget())) {
      return Status.VALID;
    }
    return entry.purpose().equals(REVOCATION) ? Status.REVOKED : Status.SUSPENDED;
  }
}
