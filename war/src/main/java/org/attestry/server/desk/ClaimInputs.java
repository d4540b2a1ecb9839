package org.attestry.server.desk;

import jakarta.json.Json;
import jakarta.json.JsonArray;
import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.attestry.issuance.sheet.Cell;
import org.attestry.issuance.sheet.Question;
import org.attestry.issuance.table.Numbers;
import org.attestry.issuance.table.Values;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;
import org.attestry.types.form.FormField;
import org.attestry.types.form.FormFields;

/**
 * A subject as the inputs of a form, and back. A claim whose input was left as it was shown keeps
 * its value exactly, whatever reading that text would give.
 */
final class ClaimInputs {
  static final String PREFIX = "credential.subject.";
  private static final Values VALUES =
      new Values(Optional.empty(), Optional.of(Numbers.Mark.POINT), Optional.of(ZoneOffset.UTC));
  private static final Pattern PARTS_ITEMS = Pattern.compile("[;|\n]|^\\[");

  private final JsonObject claims;
  private final List<FormField> fields;

  /** Claims that the type does not declare get inputs too. */
  ClaimInputs(List<FormField> declared, JsonObject claims) {
    this.claims = claims;
    this.fields = new ArrayList<>(declared);
    addUndeclared(List.of(), claims);
  }

  List<FormField> fields() {
    return fields;
  }

  String textOf(FormField field) {
    return Documents.find(claims, field.path().toArray(String[]::new))
        .map(value -> field.kind() == FormField.Kind.JSON ? Documents.text(value) : written(value))
        .orElse("");
  }

  /** Notes on {@code faults} what cannot be read. */
  JsonObject read(Function<String, String> typed, Field faults) {
    JsonObject subject = claims;
    for (FormField field : fields) {
      Cell cell = Cell.typed(typed.apply(PREFIX + field.name()));
      if (!cell.equals(Cell.typed(textOf(field)))) {
        String pointer =
            field.path().stream()
                .map(Json::encodePointer)
                .collect(Collectors.joining("/", "/", ""));
        Optional<JsonValue> value =
            faults
                .attempt(
                    () -> Failure.at("/credential/subject" + pointer, () -> valueOf(field, cell)))
                .flatMap(read -> read);
        if (value.isPresent()) {
          subject = field.put(subject, value.get());
        } else if (cell.isEmpty()) {
          subject = Json.createPointer(pointer).remove(subject);
        }
      }
    }
    return subject;
  }

  private static Optional<JsonValue> valueOf(FormField field, Cell cell) {
    try {
      return VALUES.read(field, cell);
    } catch (Failure failure) {
      throw Question.isAsked(failure)
          ? Failure.invalid(failure.data().getString("what") + "; write the one that you mean")
          : failure;
    }
  }

  private static String written(JsonValue value) {
    if (value instanceof JsonArray items) {
      List<String> lines = items.stream().map(ClaimInputs::written).toList();
      return lines.stream().anyMatch(line -> PARTS_ITEMS.matcher(line).find())
          ? Documents.text(items)
          : String.join("\n", lines);
    }
    return switch (value.getValueType()) {
      case TRUE -> "Yes";
      case FALSE -> "No";
      case NULL -> "";
      default -> Documents.findText(value).orElseGet(() -> Documents.text(value));
    };
  }

  private void addUndeclared(List<String> above, JsonObject members) {
    members.forEach(
        (name, value) -> {
          List<String> path = Stream.concat(above.stream(), Stream.of(name)).toList();
          if (fields.stream().anyMatch(field -> field.path().equals(path))) {
            return;
          }
          if (value instanceof JsonObject parts) {
            addUndeclared(path, parts);
          } else {
            String title = path.stream().map(FormFields::inWords).collect(Collectors.joining(": "));
            fields.add(
                new FormField(path, title, "", kindOf(value), false, false, List.of(), List.of()));
          }
        });
  }

  private static FormField.Kind kindOf(JsonValue value) {
    return switch (value.getValueType()) {
      case STRING, NULL -> FormField.Kind.TEXT;
      case NUMBER -> FormField.Kind.NUMBER;
      case TRUE, FALSE -> FormField.Kind.BOOLEAN;
      case ARRAY, OBJECT -> FormField.Kind.JSON;
    };
  }
}
