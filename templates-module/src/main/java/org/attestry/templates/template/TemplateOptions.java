package org.attestry.templates.template;

import jakarta.json.JsonNumber;
import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.util.Optional;
import org.attestry.kernel.json.Documents;
import org.attestry.templates.display.Display;

/**
 * What can change about a template, apart from its metadata.
 *
 * @param json the members that were set, as {@link OptionRules} has passed them
 */
public record TemplateOptions(JsonObject json) {
  public static final TemplateOptions NONE = new TemplateOptions(JsonValue.EMPTY_JSON_OBJECT);

  public Display display() {
    return Documents.findObject(json, "display").map(Display::new).orElse(Display.PLAIN);
  }

  /** Gives the expiry where a request names none. */
  public Optional<Validity> validFor() {
    return Documents.findText(json, "validFor").map(Validity::new);
  }

  /** How long before an expiry the holder is reminded. */
  public Optional<Integer> remindDays() {
    return Optional.ofNullable(json.getJsonNumber("remindDays")).map(JsonNumber::intValue);
  }

  /** Whether holders may find and collect their credentials by proving their email. */
  public boolean selfService() {
    return json.getBoolean("selfService", false);
  }

  /** Whether new records carry a status entry for suspension. */
  public boolean suspendable() {
    return json.getBoolean("suspendable", false);
  }

  /** An archived template issues nothing. */
  public boolean archived() {
    return json.getBoolean("archived", false);
  }

  public WalletNames wallet() {
    return new WalletNames(
        Documents.findText(json, "wallet", "vct"),
        Documents.findText(json, "wallet", "docType"),
        Documents.findText(json, "wallet", "namespace"));
  }
}
