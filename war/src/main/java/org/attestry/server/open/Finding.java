package org.attestry.server.open;

import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonValue;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.attestry.issuance.verify.Report;
import org.attestry.kernel.json.Documents;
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
          "self-asserted", "The holder's own word",
          "unsecured", "Not signed",
          "unknown", "Unknown");

  /** What a badge needs for machines, and a person has no use for. */
  private static final Set<String> PLUMBING = Set.of("type", "@context", "identifier");

  public boolean valid() {
    return report.error().isEmpty();
  }

  public boolean presentation() {
    return report.credentials().isPresent();
  }

  public String meaning() {
    return report
        .error()
        .map(error -> MEANINGS.getOrDefault(error.split("[:(]", 2)[0].strip(), ""))
        .orElse("It is unchanged, and nothing speaks against it.");
  }

  public String format() {
    String suite = FORMATS.getOrDefault(report.format(), report.format());
    return isBadge() && !report.format().equals("open-badge-2")
        ? "Open Badge 3.0, " + suite
        : suite;
  }

  public List<Show.Line> checks() {
    return presentation() ? result.checks().subList(0, 1) : result.checks();
  }

  /** A badge's own name, or else the most particular of its types. */
  public String title() {
    return Documents.findText(report.claims(), "achievement", "name")
        .filter(name -> isBadge())
        .orElseGet(() -> inWords(result.type()));
  }

  public List<String> holder() {
    return report.holder().map(List::of).orElseGet(result::holder);
  }

  /** Each subject's claims, in the shape of a credential. */
  public List<JsonObject> subjects() {
    return Documents.findOneOrMany(report.claims()).stream()
        .map(
            subject ->
                Documents.object()
                    .add(Envelope.SUBJECT, isBadge() ? withoutPlumbing(subject) : subject)
                    .build())
        .toList();
  }

  private boolean isBadge() {
    return report.types().stream()
        .anyMatch(type -> type.matches("(OpenBadge|Achievement)Credential|Assertion"));
  }

  private static JsonValue withoutPlumbing(JsonValue value) {
    if (!(value instanceof JsonObject members)) {
      return value;
    }
    JsonObjectBuilder kept = Documents.object();
    members.forEach(
        (name, member) -> {
          if (!PLUMBING.contains(name)
              && !(name.equals("id")
                  && Documents.findText(member).orElse("").matches("(urn:uuid|data):.*"))) {
            kept.add(name, withoutPlumbing(member));
          }
        });
    return kept.build();
  }

  /** A type may be a URL, of which the last telling part names it. */
  private static String inWords(String type) {
    return FormFields.inWords(
        type.replaceFirst("/vct$", "").replaceFirst(".*[/#:](?=.*\\p{L})", ""));
  }
}
