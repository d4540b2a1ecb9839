package org.attestry.wallets.rendition;

import jakarta.json.JsonArray;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.attestry.formats.badge.OpenBadge;
import org.attestry.formats.jsonld.ClaimsContext;
import org.attestry.kernel.json.Documents;
import org.attestry.types.envelope.Envelope;

/** What every rendition takes from a record: its id, type, dates and claims. */
public final class Essence {
  private static final String BASE_TYPE = "VerifiableCredential";

  /** Types to which the standards give a meaning that a rendition does not have. */
  private static final Pattern RESERVED =
      Pattern.compile(
          "(Enveloped)?Verifiable(Credential|Presentation)|BitstringStatusList.*|JsonSchema.*|DataIntegrityProof|(OpenBadge|Achievement|Endorsement)Credential");

  private Essence() {}

  /** The contexts under which an RDF suite signs this record: as a badge, or as itself. */
  public static JsonArray contextOf(JsonObject record, boolean badge) {
    JsonObject plain = of(record).build();
    return badge ? OpenBadge.contextOf(plain) : ClaimsContext.of(plain);
  }

  /** In the shape of VC 2.0, without context, issuer and status. */
  static JsonObjectBuilder of(JsonObject record) {
    JsonObjectBuilder plain =
        Documents.object()
            .add("id", record.getString("id"))
            .add("type", Documents.array(typesOf(titleOf(record))));
    Envelope.Version current = Envelope.Version.V2_0;
    date(record, Envelope.Version::from).ifPresent(start -> plain.add(current.from(), start));
    date(record, Envelope.Version::until).ifPresent(end -> plain.add(current.until(), end));
    return plain.add(Envelope.SUBJECT, record.getJsonObject(Envelope.SUBJECT));
  }

  /** A title may have spaces, and a JSON-LD type may not. */
  public static List<String> typesOf(String title) {
    String name = Envelope.pascalCase(title).replaceAll("[^\\p{L}\\p{M}\\p{N}]", "");
    return List.of(
        BASE_TYPE, name.isEmpty() || RESERVED.matcher(name).matches() ? name + "Record" : name);
  }

  private static String titleOf(JsonObject record) {
    return Documents.findItems(record, "type").stream()
        .flatMap(type -> Documents.findText(type).stream())
        .filter(type -> !type.equals(BASE_TYPE))
        .findFirst()
        .orElse("");
  }

  private static Optional<String> date(JsonObject record, Function<Envelope.Version, String> name) {
    return Stream.of(Envelope.Version.values())
        .flatMap(version -> Documents.findText(record, name.apply(version)).stream())
        .findFirst();
  }
}
