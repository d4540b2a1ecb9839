package org.attestry.formats.model;

import jakarta.json.JsonArray;
import jakarta.json.JsonObject;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.attestry.formats.codec.Members;
import org.attestry.formats.jsonld.Graph;
import org.attestry.formats.jsonld.PinnedContexts;
import org.attestry.formats.source.DocumentSource;
import org.attestry.formats.source.Fetches;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.failure.Problem;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Place;

/** The data model's rules. A refusal is a {@code Failure} that names each member at fault. */
public final class DataModel {
  public static final String CONTEXT = "@context";
  public static final String SUBJECT = "credentialSubject";
  public static final String HELD = "verifiableCredential";

  private static final String CREDENTIAL = "VerifiableCredential";
  private static final String PRESENTATION = "VerifiablePresentation";
  private static final Pattern OFFSET = Pattern.compile(".*(Z|[+-]\\d\\d:\\d\\d)");
  private static final List<String> TYPED =
      List.of("credentialStatus", "evidence", "termsOfUse", "proof");

  private final List<Problem> problems = new ArrayList<>();

  private DataModel() {}

  /** All that an issuer has to check: the shape, and that its contexts define every term. */
  public static void requireIssuable(JsonObject credential, DocumentSource source) {
    var model = new DataModel();
    model.credential(credential, Place.ROOT);
    for (String name : List.of("validFrom", "validUntil")) {
      model.expect(
          Documents.findText(credential, name).map(it -> OFFSET.matcher(it).matches()).orElse(true),
          Place.ROOT.member(name),
          "a date-time with its offset");
    }
    Instant start = Moments.dateTime(Members.text(credential, "validFrom")).orElse(Instant.MIN);
    model.expect(
        Moments.dateTime(Members.text(credential, "validUntil")).filter(start::isAfter).isEmpty(),
        Place.ROOT.member("validUntil"),
        "a moment that is not before validFrom");
    Failure.refuseAny(model.problems);
    Graph.of(Members.without(credential, "proof"), new Fetches(source));
  }

  /** The shape of a credential. */
  public static void requireCredential(JsonObject credential) {
    var model = new DataModel();
    model.credential(credential, Place.ROOT);
    Failure.refuseAny(model.problems);
  }

  /** The shape of a presentation. What it holds is checked only for being a credential. */
  public static void requirePresentation(JsonObject presentation) {
    var model = new DataModel();
    model.presentation(presentation, Place.ROOT);
    Failure.refuseAny(model.problems);
  }

  /** What even a token has to have: a known first context, and its type. */
  public static void requireKind(JsonObject document, boolean presentation) {
    var model = new DataModel();
    model.kind(document, presentation ? PRESENTATION : CREDENTIAL, Place.ROOT);
    Failure.refuseAny(model.problems);
  }

  public static boolean isPresentation(JsonObject document) {
    return Members.texts(document, "type").contains(PRESENTATION);
  }

  public static boolean isVersion2(JsonObject document) {
    return firstContext(document).equals(PinnedContexts.CREDENTIALS_V2);
  }

  /** Who has to have signed it: a credential's issuer, or a presentation's holder. */
  public static Optional<String> party(JsonObject document) {
    return Members.id(document, isPresentation(document) ? "holder" : "issuer");
  }

  /** The {@code data:} URL of an enveloped credential or presentation. */
  public static Optional<String> envelope(JsonValue value) {
    List<String> types = Members.texts(value, "type");
    return types.contains("Enveloped" + CREDENTIAL) || types.contains("Enveloped" + PRESENTATION)
        ? Optional.of(Members.text(value, "id"))
        : Optional.empty();
  }

  /** For formats that sign JSON: a credential without contexts gets those that allow any term. */
  public static JsonObject withOpenContext(JsonObject credential) {
    return credential.containsKey(CONTEXT)
        ? credential
        : withContext(
            credential,
            Documents.array(
                List.of(PinnedContexts.CREDENTIALS_V2, PinnedContexts.UNDEFINED_TERMS)));
  }

  /** The credential with this context as its first member. */
  public static JsonObject withContext(JsonObject credential, JsonValue context) {
    return Documents.object()
        .add(CONTEXT, context)
        .addAll(Documents.object(Members.without(credential, CONTEXT)))
        .build();
  }

  private void credential(JsonObject credential, Place place) {
    kind(credential, CREDENTIAL, place);
    id(credential, place);
    party(credential, "issuer", place);
    expect(
        credential.containsKey(SUBJECT) && !Documents.findOneOrMany(credential, SUBJECT).isEmpty(),
        place.member(SUBJECT),
        "one or more subjects");
    each(
        credential,
        SUBJECT,
        place,
        (subject, at) -> {
          boolean isReference = !isVersion2(credential) && Members.isIri(Members.text(subject));
          expect(
              isReference || (subject instanceof JsonObject claims && !claims.isEmpty()),
              at,
              "an object with at least one claim");
          id(subject, at);
        });
    dates(credential, place);
    typedMembers(credential, TYPED, place);
    if (isVersion2(credential)) {
      extensions(credential, place);
    }
  }

  /** Version 1.1 lacks these rules, or its verifiers never applied them. */
  private void extensions(JsonObject credential, Place place) {
    typedMembers(credential, List.of("credentialSchema", "refreshService"), place);
    each(
        credential,
        "credentialSchema",
        place,
        (schema, at) -> expect(Documents.find(schema, "id").isPresent(), at.member("id"), "a URL"));
    each(credential, "relatedResource", place, this::resource);
    texts(credential, place);
    Documents.findObject(credential, "issuer")
        .ifPresent(issuer -> texts(issuer, place.member("issuer")));
  }

  private void presentation(JsonObject presentation, Place place) {
    kind(presentation, PRESENTATION, place);
    id(presentation, place);
    if (presentation.containsKey("holder")) {
      party(presentation, "holder", place);
    }
    typedMembers(presentation, TYPED, place);
    each(
        presentation,
        HELD,
        place,
        (held, at) -> {
          if (envelope(held).isPresent()) {
            expect(envelope(held).get().startsWith("data:"), at.member("id"), "a data: URL");
          } else if (held instanceof JsonObject credential) {
            expect(
                Members.texts(credential, "type").contains(CREDENTIAL),
                at.member("type"),
                CREDENTIAL + " among the types");
          } else {
            expect(!isVersion2(presentation), at, "an object; a token goes in an envelope");
          }
        });
  }

  private void kind(JsonObject document, String type, Place place) {
    expect(
        isVersion2(document) || firstContext(document).equals(PinnedContexts.CREDENTIALS_V1),
        place.member(CONTEXT),
        PinnedContexts.CREDENTIALS_V2 + " as the first context");
    each(
        document,
        CONTEXT,
        place,
        (context, at) ->
            expect(
                context instanceof JsonObject || Members.isIri(Members.text(context)),
                at,
                "a URL or an object"));
    expect(
        Members.texts(document, "type").contains(type),
        place.member("type"),
        type + " among the types");
  }

  private void party(JsonObject document, String name, Place place) {
    expect(
        Members.id(document, name).filter(Members::isIri).isPresent(),
        place.member(name),
        "a URL, or an object whose id is one");
  }

  private void id(JsonValue holder, Place place) {
    expect(
        Documents.find(holder, "id").isEmpty() || Members.isIri(Members.text(holder, "id")),
        place.member("id"),
        "one URL");
  }

  private void dates(JsonObject credential, Place place) {
    boolean version2 = isVersion2(credential);
    String from = version2 ? "validFrom" : "issuanceDate";
    String until = version2 ? "validUntil" : "expirationDate";
    Optional<Instant> start = Moments.dateTime(Members.text(credential, from));
    Optional<Instant> end = Moments.dateTime(Members.text(credential, until));
    String example = "a date-time such as 2034-02-02T09:30:00Z";
    expect(
        start.isPresent() || (version2 && !credential.containsKey(from)),
        place.member(from),
        example);
    expect(end.isPresent() || !credential.containsKey(until), place.member(until), example);
  }

  private void typedMembers(JsonObject document, List<String> names, Place place) {
    for (String name : names) {
      each(
          document,
          name,
          place,
          (member, at) -> {
            expect(!Members.texts(member, "type").isEmpty(), at.member("type"), "a type");
            id(member, at);
          });
    }
  }

  private void resource(JsonValue resource, Place place) {
    expect(Members.isIri(Members.text(resource, "id")), place.member("id"), "one URL");
    expect(
        Stream.of("digestSRI", "digestMultibase")
            .anyMatch(name -> !Members.texts(resource, name).isEmpty()),
        place,
        "a digestSRI or a digestMultibase");
  }

  private void texts(JsonObject holder, Place place) {
    for (String name : List.of("name", "description")) {
      each(
          holder,
          name,
          place,
          (text, at) ->
              expect(
                  text instanceof JsonString
                      || (text instanceof JsonObject members
                          && Documents.findText(members, "@value").isPresent()
                          && Set.of("@value", "@language", "@direction")
                              .containsAll(members.keySet())),
                  at,
                  "a string, or an object of @value, @language and @direction"));
    }
  }

  private static void each(
      JsonObject holder, String name, Place place, BiConsumer<JsonValue, Place> rule) {
    List<JsonValue> values = Documents.findOneOrMany(holder, name);
    Place member = place.member(name);
    for (int index = 0; index < values.size(); index++) {
      rule.accept(
          values.get(index), holder.get(name) instanceof JsonArray ? member.item(index) : member);
    }
  }

  private void expect(boolean holds, Place place, String expected) {
    if (!holds && problems.size() < Failure.MAX_PROBLEMS) {
      problems.add(place.problem("expected " + expected));
    }
  }

  private static String firstContext(JsonObject document) {
    return Documents.findOneOrMany(document, CONTEXT).stream()
        .findFirst()
        .map(Members::text)
        .orElse("");
  }
}
