package org.attestry.server.open;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonValue;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.attestry.issuance.verify.Report;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.text.Language;
import org.attestry.server.page.Show;
import org.attestry.types.envelope.Envelope;
import org.attestry.types.form.FormFields;

/** A verdict on one credential or presentation, in plain words. */
public record Finding(Report report, VerifyPage.Result result) {
  private static final Map<String, String> MEANINGS =
      Map.of(
          "Invalid Proof", "Its signature does not hold, so nothing that it says can be relied on.",
          "Credential Revoked", "Its issuer has taken it back.",
          "Credential Suspended", "Its issuer has put it on hold.",
          "Credential Expired", "It was valid once, and has run out.",
          "Credential Not Yet Valid", "It counts only from a later day.",
          "Schema Mismatch", "It does not have the form that its type demands.",
          "Status Unknown",
              "Its signature holds, but whether it was taken back could not be found out.",
          "Unsupported Format", "It is not a credential of a kind that can be checked here.");

  private static final Map<String, String> FORMATS =
      Map.of(
          "EthereumEip712Signature2021", "W3C credential with an EIP-712 signature",
          "jwt", "JWT",
          "sd-jwt", "SD-JWT",
          "vc+sd-jwt", "W3C credential in an SD-JWT",
          "open-badge-2", "Open Badge 2.0",
          "self-asserted", "The holder's own word");

  /** What a badge needs for machines, and a person has no use for. */
  private static final Set<String> PLUMBING =
      Set.of("type", "@context", "identifier", "hashed", "salt");

  public boolean valid() {
    return report.error().isEmpty();
  }

  public boolean presentation() {
    return report.credentials().isPresent();
  }

  /** Whether there was a proof of a known kind, without which no check means anything. */
  public boolean checked() {
    return !report.format().matches("unknown|unsecured");
  }

  public String meaning() {
    if (valid()) {
      return "It is unchanged, and passes every check that applies.";
    }
    if (report.verdict().error().isEmpty()) {
      return "A credential in it is not valid.";
    }
    return report.format().equals("unsecured")
        ? "It has no signature, so anyone could have written it."
        : MEANINGS.getOrDefault(report.error().orElse("").split("[:(]", 2)[0].strip(), "");
  }

  public String format() {
    String format = report.format();
    if (isBadge() && !format.equals("open-badge-2")) {
      return "Open Badge 3.0, " + format;
    }
    return FORMATS.getOrDefault(
        format, (presentation() ? "W3C presentation, " : "W3C credential, ") + format);
  }

  public List<Show.Line> checks() {
    return presentation() ? result.checks().subList(0, 1) : result.checks();
  }

  public List<Show.Line> dates() {
    return Stream.concat(
            day("Valid from", report.validFrom()), day("Valid until", report.validUntil()))
        .toList();
  }

  private static Stream<Show.Line> day(String label, Optional<Instant> moment) {
    return moment.map(known -> new Show.Line(label, Language.ENGLISH.day(known))).stream();
  }

  /** A badge's own name, or else the most particular of its types. */
  public String title() {
    return Documents.findText(achievement(), "name").orElseGet(() -> inWords(result.type()));
  }

  /** What a badge says of itself; empty text if nothing. */
  public String description() {
    return Documents.findText(achievement(), "description").orElse("");
  }

  public List<String> holder() {
    return report.holder().map(List::of).orElseGet(result::holder);
  }

  /** Each subject's claims and then a badge's terms, each in the shape of a credential. */
  public List<JsonObject> subjects() {
    JsonObjectBuilder terms =
        Documents.object(achievement()).remove("name").remove("description").remove("image");
    Documents.findText(achievement(), "criteria", "narrative")
        .ifPresent(narrative -> terms.add("criteria", narrative));
    Stream<JsonValue> subjects =
        Documents.findOneOrMany(report.claims()).stream()
            .map(
                subject ->
                    subject instanceof JsonObject members && !achievement().isEmpty()
                        ? Documents.object(members).remove(achievementMember()).build()
                        : subject);
    return Stream.concat(subjects, Stream.of(terms.remove("id").build()))
        .map(this::readable)
        .filter(subject -> !subject.equals(JsonValue.EMPTY_JSON_OBJECT))
        .map(subject -> Documents.object().add(Envelope.SUBJECT, subject).build())
        .toList();
  }

  private JsonObject achievement() {
    return Documents.findObject(report.claims(), achievementMember())
        .filter(any -> isBadge())
        .orElse(JsonValue.EMPTY_JSON_OBJECT);
  }

  private String achievementMember() {
    return report.format().equals("open-badge-2") ? "badge" : "achievement";
  }

  private boolean isBadge() {
    return report.types().stream()
        .anyMatch(type -> type.matches("(OpenBadge|Achievement)Credential|Assertion"));
  }

  /** A claim that is named by a URL goes by that URL's end, unless another has the same. */
  private JsonValue readable(JsonValue value) {
    if (!(value instanceof JsonObject members)) {
      return value;
    }
    Map<String, Long> uses =
        members.keySet().stream().collect(groupingBy(Finding::endOf, counting()));
    JsonObjectBuilder kept = Documents.object();
    members.forEach(
        (name, member) -> {
          if (!isBadge() || !isPlumbing(name, member)) {
            kept.add(
                uses.getOrDefault(endOf(name), 0L) == 1 ? endOf(name) : name, readable(member));
          }
        });
    return kept.build();
  }

  private static boolean isPlumbing(String name, JsonValue member) {
    return PLUMBING.contains(name)
        || (name.equals("id")
            && Documents.findText(member).orElse("").matches("(urn:uuid|data):.*"));
  }

  private static String endOf(String name) {
    int last = Math.max(name.lastIndexOf('#'), name.lastIndexOf('/'));
    return name.contains("://") && last < name.length() - 1 ? name.substring(last + 1) : name;
  }

  /** A type is a title, one word in camel case, or a URL that ends in such a word. */
  private static String inWords(String type) {
    return type.contains(" ") ? type : FormFields.inWords(endOf(type));
  }
}
