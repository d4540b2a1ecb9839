package org.attestry.server.page;

import jakarta.inject.Named;
import jakarta.inject.Singleton;
import jakarta.json.Json;
import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import jakarta.json.JsonWriter;
import jakarta.json.JsonWriterFactory;
import jakarta.json.stream.JsonGenerator;
import java.io.StringWriter;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Words;
import org.attestry.types.catalogue.CredentialType;
import org.attestry.types.envelope.Envelope;
import org.attestry.types.form.FormFields;

/** Values as pages show them. */
@Named
@Singleton
public class Show {
  private static final DateTimeFormatter MOMENT =
      DateTimeFormatter.ofPattern("d MMM uuuu, HH:mm 'UTC'", Locale.US).withZone(ZoneOffset.UTC);
  private static final DateTimeFormatter DAY =
      DateTimeFormatter.ofPattern("d MMMM uuuu", Locale.US).withZone(ZoneOffset.UTC);
  private static final JsonWriterFactory PRETTY =
      Json.createWriterFactory(Map.of(JsonGenerator.PRETTY_PRINTING, true));

  /** A label and its value. */
  public record Line(String label, String value) {}

  public String moment(Instant moment) {
    return MOMENT.format(moment);
  }

  public String day(Instant moment) {
    return DAY.format(moment);
  }

  public String count(long number) {
    return String.format(Locale.US, "%,d", number);
  }

  public String word(Enum<?> constant) {
    return Words.of(constant);
  }

  public String words(String name) {
    return FormFields.inWords(name);
  }

  /** Indented by two spaces. */
  public String pretty(JsonValue json) {
    var text = new StringWriter();
    try (JsonWriter writer = PRETTY.createWriter(text)) {
      writer.write(json);
    }
    return text.toString()
        .strip()
        .lines()
        .map(line -> line.substring((line.length() - line.stripLeading().length()) / 2))
        .collect(Collectors.joining("\n"));
  }

  public String value(JsonValue value) {
    return switch (value.getValueType()) {
      case TRUE -> "Yes";
      case FALSE -> "No";
      case NULL -> "None";
      case ARRAY -> value.asJsonArray().stream().map(this::value).collect(Collectors.joining("; "));
      case OBJECT ->
          lines("", value)
              .map(line -> line.label() + ": " + line.value())
              .collect(Collectors.joining(", "));
      default -> Documents.findText(value).orElseGet(value::toString);
    };
  }

  public String brief(JsonValue value) {
    return Documents.shorten(value(value), 120);
  }

  /**
   * A credential's claims, one to a line, with the thing that they are about but without the
   * holder's DID.
   */
  public List<Line> claims(JsonObject credential) {
    return Documents.findObject(credential, Envelope.SUBJECT)
        .map(
            subject ->
                Stream.concat(
                        CredentialType.thingIn(subject)
                            .map(thing -> new Line("About", thing))
                            .stream(),
                        lines("", Documents.object(subject).remove("id").build()))
                    .toList())
        .orElse(List.of());
  }

  private Stream<Line> lines(String label, JsonValue value) {
    if (value instanceof JsonObject members) {
      return members.entrySet().stream()
          .flatMap(
              member ->
                  lines(
                      (label.isEmpty() ? "" : label + ": ") + words(member.getKey()),
                      member.getValue()));
    }
    return Stream.of(new Line(label, value(value)));
  }
}
