package org.attestry.formats.badge;

import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonValue;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.attestry.formats.codec.Members;
import org.attestry.formats.format.Checker;
import org.attestry.formats.format.Examination;
import org.attestry.formats.format.Proven;
import org.attestry.formats.format.Signatory;
import org.attestry.formats.format.Status;
import org.attestry.formats.issuer.PublishedKeys;
import org.attestry.formats.jose.Jws;
import org.attestry.formats.key.VerifyingKey;
import org.attestry.formats.model.DataModel;
import org.attestry.formats.source.DocumentSource;
import org.attestry.formats.source.Fetches;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;

/**
 * Checks Open Badges 2.0. A signed one is proven by a key that its issuer's profile lists. A hosted
 * one is proven by where it is, so only the copy that is fetched from there counts.
 */
public final class OpenBadges2 implements Checker {
  private static final Pattern DOT_SEGMENT = Pattern.compile("[/\\\\]\\.\\.([/\\\\;]|$)");
  private static final String FORMAT = "open-badge-2";
  private static final Set<String> CONTEXTS =
      Set.of("https://w3id.org/openbadges/v2", "https://openbadgespec.org/v2/context.json");

  @Override
  public Optional<Candidate> recognise(JsonValue input) {
    String text = Members.text(input);
    if (Members.isWebUrl(text) && Members.isIri(text)) {
      return Optional.of(
          new Candidate(
              FORMAT, JsonValue.EMPTY_JSON_OBJECT, examination -> hosted(text, examination)));
    }
    if (input instanceof JsonObject assertion && isAssertion(assertion)) {
      return Optional.of(
          new Candidate(
              FORMAT,
              envelope(assertion, ""),
              examination -> hosted(Members.text(assertion, "id"), examination)));
    }
    return Optional.of(text)
        .filter(Jws::isCompact)
        .map(Jws::parse)
        .filter(token -> isAssertion(token.payload()))
        .map(
            token ->
                new Candidate(
                    FORMAT,
                    envelope(token.payload(), ""),
                    examination -> signed(token, examination)));
  }

  private static boolean isAssertion(JsonObject document) {
    return Members.texts(document, DataModel.CONTEXT).stream()
        .limit(1)
        .anyMatch(CONTEXTS::contains);
  }

  private static Proven hosted(String url, Examination examination) {
    JsonObject assertion = fetch(url, examination);
    if (JsonValue.TRUE.equals(assertion.get("revoked")) && !assertion.containsKey("badge")) {
      // All that need be left of a revoked badge; its host is then all that is known of its issuer.
      return proven(
          assertion,
          JsonValue.EMPTY_JSON_OBJECT,
          new Signatory(url, "", Optional.empty(), Optional.empty()),
          true);
    }
    requireVerification(assertion, "hosted", "HostedBadge");
    JsonObject badge = badgeOf(assertion, examination);
    JsonObject issuer = fetch(Members.id(badge, "issuer").orElse(""), examination);
    if (!isInScope(at(url), issuer)) {
      throw Failure.invalid("it is not hosted where its issuer's profile allows");
    }
    var host = new Signatory(issuer.getString("id"), "", Optional.empty(), Optional.empty());
    return proven(assertion, badge, host, JsonValue.TRUE.equals(assertion.get("revoked")));
  }

  /** Without a rule in the profile, a badge has to be on the profile's own host. */
  private static boolean isInScope(URI hosted, JsonObject issuer) {
    // A client or the host would resolve these to another folder than the one that is named.
    if (DOT_SEGMENT.matcher(String.valueOf(hosted.getPath())).find()) {
      return false;
    }
    List<String> starts = Members.texts(issuer, "verification", "startsWith");
    List<String> hosts = Members.texts(issuer, "verification", "allowedOrigins");
    if (starts.isEmpty() && hosts.isEmpty()) {
      return hosted.getAuthority().equalsIgnoreCase(at(issuer.getString("id")).getAuthority());
    }
    return (starts.isEmpty() || starts.stream().anyMatch(hosted.normalize().toString()::startsWith))
        && (hosts.isEmpty() || hosts.stream().anyMatch(hosted.getHost()::equalsIgnoreCase));
  }

  private static Proven signed(Jws token, Examination examination) {
    JsonObject assertion = token.payload();
    requireVerification(assertion, "signed", "SignedBadge");
    JsonObject badge = badgeOf(assertion, examination);
    JsonObject issuer = fetch(Members.id(badge, "issuer").orElse(""), examination);
    Optional<String> creator = Members.id(verification(assertion), "creator");
    for (JsonValue listed : Documents.findOneOrMany(issuer, "publicKey")) {
      String id = Members.id(listed).orElse("");
      if (creator.map(id::equals).orElse(true)) {
        JsonValue entry =
            Documents.find(listed, "publicKeyPem").isPresent() ? listed : fetch(id, examination);
        VerifyingKey key = VerifyingKey.fromPem(Members.text(entry, "publicKeyPem"));
        if (Members.id(entry, "owner").map(issuer.getString("id")::equals).orElse(true)
            && token.isSignedBy(key, examination)) {
          return proven(
              assertion,
              badge,
              Signatory.of(issuer.getString("id"), id, key),
              isListed(assertion, issuer, examination));
        }
      }
    }
    throw Failure.invalid("the signature is not by a key that its issuer's profile lists");
  }

  private static boolean isListed(
      JsonObject assertion, JsonObject issuer, Examination examination) {
    return Members.id(issuer, "revocationList").stream()
        .flatMap(
            url -> Documents.findOneOrMany(fetch(url, examination), "revokedAssertions").stream())
        .flatMap(entry -> Members.id(entry).or(() -> Documents.findText(entry, "uid")).stream())
        .anyMatch(
            id ->
                Stream.of("id", "uid")
                    .anyMatch(name -> Members.texts(assertion, name).contains(id)));
  }

  private static Proven proven(
      JsonObject assertion, JsonObject badge, Signatory signer, boolean revoked) {
    JsonObject claims =
        Documents.object(
                Members.without(
                    assertion,
                    DataModel.CONTEXT,
                    "id",
                    "type",
                    "verification",
                    "verify",
                    "issuedOn",
                    "expires"))
            .add("badge", Members.without(badge, DataModel.CONTEXT))
            .build();
    return new Proven(
        envelope(assertion, signer.controller()),
        assertion,
        claims,
        List.of(signer),
        List.of(),
        Optional.empty(),
        Optional.of(revoked ? Status.REVOKED : Status.VALID));
  }

  private static JsonObject envelope(JsonObject assertion, String issuer) {
    JsonObjectBuilder envelope = Documents.object().add("type", "Assertion");
    Map.of("id", "id", "issuedOn", "validFrom", "expires", "validUntil")
        .forEach(
            (own, w3c) ->
                Documents.find(assertion, own)
                    .filter(value -> !JsonValue.NULL.equals(value))
                    .ifPresent(value -> envelope.add(w3c, value)));
    return (issuer.isEmpty() ? envelope : envelope.add("issuer", issuer)).build();
  }

  private static JsonValue verification(JsonObject assertion) {
    return assertion.getOrDefault("verification", assertion.getOrDefault("verify", JsonValue.NULL));
  }

  private static void requireVerification(JsonObject assertion, String kind, String alias) {
    if (!isAssertion(assertion)
        || !Members.texts(assertion, "type").contains("Assertion")
        || Documents.findObject(assertion, "recipient").isEmpty()) {
      throw Failure.invalid("expected an Open Badges 2.0 Assertion with a recipient");
    }
    if (Members.texts(verification(assertion), "type").stream()
        .noneMatch(Set.of(kind, alias)::contains)) {
      throw Failure.invalid("/verification/type", "expected " + kind);
    }
  }

  private static JsonObject badgeOf(JsonObject assertion, Examination examination) {
    return Documents.findObject(assertion, "badge")
        .orElseGet(() -> fetch(Members.text(assertion, "badge"), examination));
  }

  private static JsonObject fetch(String url, Examination examination) {
    JsonObject document =
        examination
            .fetches()
            .json(
                PublishedKeys.withoutFragment(at(url).toString()),
                DocumentSource.Kind.HOSTED_BADGE);
    if (!Members.text(document, "id").equals(url)) {
      throw Failure.invalid("the document at " + Fetches.shown(url) + " has another id");
    }
    return document;
  }

  private static URI at(String url) {
    try {
      var uri = new URI(url);
      if (Members.isWebUrl(url) && uri.getHost() != null) {
        return uri;
      }
    } catch (URISyntaxException e) {
      throw notHosted(url);
    }
    throw notHosted(url);
  }

  private static Failure notHosted(String url) {
    return Failure.invalid(
        "expected the URL at which a part of the badge is hosted, got " + Documents.quote(url));
  }
}
