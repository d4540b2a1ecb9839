package org.attestry.server.looks;

import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonValue;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.attestry.kernel.json.Documents;
import org.attestry.server.page.Form;
import org.attestry.templates.display.Display;
import org.attestry.templates.template.TemplateOptions;
import org.attestry.templates.template.Validity;
import org.attestry.types.form.FormField;

/** The inputs for a template's options, and the change that they ask for. */
final class LooksForm {
  private static final List<String> TEXTS =
      List.of(
          "display.layout",
          "display.color",
          "display.paper",
          "display.heading",
          "display.text",
          "display.holderName",
          "display.signatory.name",
          "display.signatory.role",
          "display.mail.subject",
          "display.mail.text",
          "display.mail.replyTo",
          "display.mail.locale",
          "wallet.vct",
          "wallet.docType",
          "wallet.namespace",
          "metadata.name",
          "metadata.description");
  private static final List<String> TICKS = List.of("selfService", "suspendable");
  private static final Pattern ONE_UNIT = Pattern.compile("P(\\d+)([YMWD])");
  private static final String VALID_FOR = "validFor";
  private static final String REMIND_DAYS = "remindDays";
  private static final String UNIT = "unit";

  private final Form form;

  LooksForm(Form form) {
    this.form = form;
  }

  void prefill(JsonObject metadata, TemplateOptions options) {
    Map<String, Object> values = form.getValues();
    JsonObject all = Documents.object(options.json()).add("metadata", metadata).build();
    TEXTS.forEach(name -> values.put(name, Documents.findText(all, name.split("\\.")).orElse("")));
    TICKS.forEach(name -> values.put(name, all.getBoolean(name, false)));
    Display display = options.display();
    values.put("display.color", display.color().orElse(Display.DEFAULT_COLOR));
    values.put(
        "display.paper",
        display.paper().equals(Optional.of(Display.Paper.LETTER)) ? "Letter" : "A4");
    values.put(REMIND_DAYS, options.remindDays().map(String::valueOf).orElse(""));
    String period = options.validFor().map(Validity::text).orElse("");
    Matcher simple = ONE_UNIT.matcher(period);
    values.put(VALID_FOR, simple.matches() ? simple.group(1) : period);
    values.put(UNIT, simple.matches() ? simple.group(2) : "Y");
  }

  /** A JSON Merge Patch of the inputs that the page has. One that is left empty removes. */
  JsonObject patch() {
    JsonObject patch = JsonValue.EMPTY_JSON_OBJECT;
    for (String name :
        Stream.of(TEXTS, TICKS, List.of(VALID_FOR, REMIND_DAYS)).flatMap(List::stream).toList()) {
      if (form.getValues().containsKey(name)) {
        patch = FormField.put(patch, List.of(name.split("\\.")), valueOf(name));
      }
    }
    return patch;
  }

  /** The saved metadata with what is typed, for a preview. */
  JsonObject metadata(JsonObject saved) {
    JsonObjectBuilder metadata = Documents.object(saved);
    if (!form.text("metadata.name").isBlank()) {
      metadata.add("name", Documents.shorten(form.text("metadata.name"), 200));
    }
    return metadata
        .add("description", Documents.shorten(form.text("metadata.description"), 4000))
        .build();
  }

  private JsonValue valueOf(String name) {
    if (TICKS.contains(name)) {
      return form.isOn(name) ? JsonValue.TRUE : JsonValue.FALSE;
    }
    String text = form.text(name).replace("\r\n", "\n").strip();
    if (text.isEmpty()) {
      return JsonValue.NULL;
    }
    if (name.equals(REMIND_DAYS) && text.matches("\\d{1,9}")) {
      return Documents.number(new BigDecimal(text));
    }
    return Documents.string(
        name.equals(VALID_FOR) && text.matches("\\d+") ? "P" + text + form.text(UNIT) : text);
  }
}
