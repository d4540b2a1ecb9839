package org.attestry.formats.jose;

import jakarta.json.JsonArrayBuilder;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonValue;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.attestry.formats.codec.Members;
import org.attestry.formats.format.Examination;
import org.attestry.formats.format.Proven;
import org.attestry.formats.format.StatusEntry;
import org.attestry.formats.issuer.PublishedKeys;
import org.attestry.formats.model.DataModel;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;

/** How a token's registered claims bear on the W3C document in it. */
public final class TokenClaims {
  private static final String STATUS = "credentialStatus";

  private TokenClaims() {}

  /**
   * Checks that the document's issuer or holder signed the token, and that the two agree.
   *
   * @param claims the token's payload, with what has been disclosed
   */
  public static Proven prove(
      Jws token, JsonObject document, JsonObject claims, Examination examination) {
    boolean presentation = DataModel.isPresentation(document);
    DataModel.requireKind(document, presentation);
    requireSame(claims, "iss", DataModel.party(document));
    requireSame(claims, "jti", Documents.findText(document, "id"));
    requireSame(claims, "sub", Documents.findText(document, DataModel.SUBJECT, "id"));
    JsonObject whole = over(document, claims);
    Optional<String> party = DataModel.party(whole);
    if (presentation) {
      examination.requireAnswer(claims, "nonce", "aud");
    } else if (party.isEmpty() || !whole.containsKey(DataModel.SUBJECT)) {
      throw Failure.invalid("expected the credential to have an issuer and a credentialSubject");
    }
    String purpose = presentation ? PublishedKeys.AUTHENTICATION : PublishedKeys.ASSERTION;
    return Proven.of(whole, List.of(token.signer(party, purpose, examination)), List.of());
  }

  /** The document with what the token's claims add to it. The token's issuer is the one shown. */
  public static JsonObject over(JsonObject document, JsonObject claims) {
    JsonObjectBuilder whole = Documents.object(document);
    String party = DataModel.isPresentation(document) ? "holder" : "issuer";
    Documents.findText(claims, "iss")
        .filter(iss -> !Members.id(document, party).equals(Optional.of(iss)))
        .ifPresent(
            iss ->
                whole.add(
                    party,
                    Documents.findObject(document, party)
                        .<JsonValue>map(profile -> Documents.object(profile).add("id", iss).build())
                        .orElse(Documents.string(iss))));
    Documents.findText(claims, "jti").ifPresent(id -> whole.add("id", id));
    Documents.findText(claims, "sub")
        .ifPresent(
            id ->
                Documents.findObject(document, DataModel.SUBJECT)
                    .ifPresent(
                        subject ->
                            whole.add(DataModel.SUBJECT, Documents.object(subject).add("id", id))));
    Stream.of("nbf", "exp")
        .filter(claims::containsKey)
        .forEach(name -> whole.add(name, claims.get(name)));
    Documents.findObject(claims, "status", "status_list")
        .ifPresent(
            entry -> {
              JsonArrayBuilder entries = Documents.array();
              Documents.findOneOrMany(document, STATUS).forEach(entries::add);
              whole.add(
                  STATUS, entries.add(Documents.object(entry).add("type", StatusEntry.TOKEN_LIST)));
            });
    return whole.build();
  }

  private static void requireSame(JsonObject claims, String name, Optional<String> inDocument) {
    Optional<String> claimed = Documents.findText(claims, name);
    if (claimed.isPresent() && inDocument.isPresent() && !claimed.equals(inDocument)) {
      throw Failure.invalid("the token's " + name + " contradicts the credential in it");
    }
  }
}
