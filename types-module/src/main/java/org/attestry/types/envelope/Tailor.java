package org.attestry.types.envelope;

import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonValue;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.time.Timestamps;
import org.attestry.types.schema.Shape;

/** Makes the envelope that one reading of a schema asks for. Whether it fits is tried elsewhere. */
final class Tailor {
  private static final String TYPE = "type";
  private static final String ISSUER = "issuer";
  private static final Set<String> STARTS = Set.of("validFrom", "issuanceDate", "awardedDate");
  private static final Set<String> ENDS = Set.of("validUntil", "expirationDate");
  private static final Set<String> GIVEN =
      Set.of("@context", "id", TYPE, ISSUER, Envelope.SUBJECT, "credentialStatus", Envelope.PROOF);

  private final Demand root;
  private final Envelope usual;

  Tailor(Shape reading, Envelope usual) {
    this.root = new Demand(reading);
    this.usual = usual;
  }

  Envelope envelope() {
    Envelope.Version version = version();
    List<JsonValue> types = types();
    Fit fit = Fit.NONE;
    for (String member : root.required()) {
      if (!GIVEN.contains(member)) {
        fit = fit.with(member, required(member));
      }
    }
    fit =
        fit.with("@context", root.member("@context").list(usual.knownContexts(version)))
            .with(TYPE, types)
            .with(ISSUER, issuer())
            .with("credentialSchema", schemaReference());
    for (String member : List.of("credentialStatus", Envelope.PROOF)) {
      if (root.member(member).insistsOn("array")) {
        fit =
            fit.with(member, (given, header) -> Documents.find(given, member).map(Tailor::listed));
      }
    }
    String name =
        types.stream()
            .flatMap(type -> Documents.findText(type).stream())
            .filter(type -> !type.equals(Envelope.BASE_TYPE))
            .findFirst()
            .orElse(usual.typeName());
    return new Envelope(version, name, usual.ownContext(), fit);
  }

  /** The first context says which version a credential is of. */
  private Envelope.Version version() {
    List<JsonValue> contexts = root.member("@context").list(List.of());
    return Stream.of(Envelope.Version.values())
        .filter(version -> contexts.contains(Documents.string(version.contexts().get(0))))
        .findFirst()
        .orElse(root.required().contains("issuanceDate") ? Envelope.Version.V1_1 : usual.version());
  }

  /** The type's title stands in only where the schema names no type of its own. */
  private List<JsonValue> types() {
    JsonValue base = Documents.string(Envelope.BASE_TYPE);
    List<JsonValue> demanded = root.member(TYPE).list(List.of(base));
    return demanded.equals(List.of(base))
        ? root.member(TYPE).list(List.of(base, Documents.string(usual.typeName())))
        : demanded;
  }

  private Fit.Change required(String member) {
    Optional<JsonValue> fixed = root.member(member).fixed();
    if (STARTS.contains(member)) {
      return (given, header) -> Optional.of(moment(header.validFrom()));
    }
    if (ENDS.contains(member)) {
      return (given, header) -> header.validUntil().map(Tailor::moment);
    }
    if (member.equals("issued")) {
      return (given, header) -> Optional.of(moment(header.issuedAt()));
    }
    return member.equals("name") && fixed.isEmpty()
        ? (given, header) -> Optional.of(Documents.string(header.names().credential()))
        : (given, header) -> fixed;
  }

  private Fit.Change issuer() {
    Demand issuer = root.member(ISSUER);
    if (issuer.insistsOn("string")) {
      return (given, header) -> Documents.find(given, ISSUER, "id");
    }
    Optional<JsonValue> type = issuer.member(TYPE).fixed();
    boolean named =
        issuer.shape().members().containsKey("name") || issuer.required().contains("name");
    return (given, header) -> {
      JsonObjectBuilder profile = Documents.object(given.getJsonObject(ISSUER));
      type.ifPresent(demanded -> profile.add(TYPE, demanded));
      return Optional.of(
          (named ? profile.add("name", header.names().issuer().get()) : profile).build());
    };
  }

  private Fit.Change schemaReference() {
    Demand reference = root.member("credentialSchema");
    Demand type = reference.oneOrEach().member(TYPE);
    Optional<JsonValue> demanded =
        type.example(Optional.of(Documents.string(version().schemaType())));
    boolean inList = reference.insistsOn("array");
    return (given, header) -> {
      JsonObjectBuilder entry = Documents.object(given.getJsonObject("credentialSchema"));
      demanded.ifPresent(name -> entry.add(TYPE, name));
      return Optional.of(inList ? listed(entry.build()) : entry.build());
    };
  }

  private static JsonValue listed(JsonValue value) {
    return Documents.array(List.of(value));
  }

  private static JsonValue moment(Instant moment) {
    return Documents.string(Timestamps.format(moment));
  }
}
