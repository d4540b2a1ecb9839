package org.attestry.issuance.table;

import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonValue;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.attestry.identity.holder.Recipient;
import org.attestry.issuance.sheet.Cell;
import org.attestry.issuance.sheet.Line;
import org.attestry.issuance.sheet.Question;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.types.form.FormField;

/** Makes an issue request of each line, for one reading. */
final class RowReader {
  private final Columns columns;
  private final Header header;
  private final Values values;
  private final Hints hints;
  private final Set<Integer> accounted;
  private final NavigableSet<Integer> rounded = new TreeSet<>();

  RowReader(Columns columns, Values values, Hints hints) {
    this.columns = columns;
    this.header = columns.header();
    this.values = values;
    this.hints = hints;
    this.accounted = new HashSet<>(columns.used());
    accounted.addAll(columns.leftOut());
  }

  Row read(Line line) {
    List<Row.Fault> faults = new ArrayList<>();
    JsonObject subject = JsonValue.EMPTY_JSON_OBJECT;
    for (Map.Entry<FormField, List<Integer>> field : columns.fields().entrySet()) {
      Optional<JsonValue> value = valueOf(field.getKey(), field.getValue(), line, faults);
      subject = value.isPresent() ? field.getKey().put(subject, value.get()) : subject;
    }
    JsonObjectBuilder credential = Documents.object().add("subject", subject);
    columns
        .role(ColumnUse.VALID_FROM)
        .flatMap(column -> attempt(line, column, values::expiry, faults))
        .ifPresent(start -> credential.add(ColumnUse.VALID_FROM, start));
    columns
        .role(ColumnUse.EXPIRES_AT)
        .flatMap(column -> attempt(line, column, this::end, faults))
        .ifPresent(end -> credential.add(ColumnUse.EXPIRES_AT, end));
    JsonObjectBuilder request = Documents.object();
    columns
        .role(ColumnUse.CREDENTIAL_ID)
        .ifPresent(column -> request.add(ColumnUse.CREDENTIAL_ID, line.cell(column).shown()));
    columns
        .role(ColumnUse.RECIPIENT)
        .filter(column -> column == columns.key() || !line.cell(column).isEmpty())
        .map(
            column ->
                attempt(line, column, RowReader::recipient, faults)
                    .orElse(line.cell(column).shown()))
        .ifPresent(recipient -> request.add("recipient", Recipient.spellOut(recipient)));
    stray(line).ifPresent(faults::add);
    request.add("credential", credential);
    return new Row(
        line.number(),
        (hints.notifies() ? request.add("sendNotification", true) : request).build(),
        faults.stream().distinct().toList());
  }

  Stream<String> notes() {
    return rounded.isEmpty()
        ? Stream.empty()
        : Stream.of(
            "The numbers under %s were read as they are shown, without the decimals that their format hides"
                .formatted(header.quote(rounded)));
  }

  /** Whoever mistypes an address in a table is not helped by the API's list of forms. */
  private static Optional<String> recipient(Cell cell) {
    String typed = Values.sound(cell).shown();
    if (!typed.isBlank() && !typed.startsWith("0x") && !Recipient.spellOut(typed).contains(":")) {
      throw Failure.invalid(
          "expected a recipient, such as an email address or a phone with + and its country code, got "
              + Documents.quote(typed));
    }
    return Optional.of(typed);
  }

  private Optional<JsonValue> valueOf(
      FormField field, List<Integer> sources, Line line, List<Row.Fault> faults) {
    List<JsonValue> parts = new ArrayList<>();
    for (int column : sources) {
      Cell.Kind kind = line.cell(column).kind();
      if (kind == Cell.Kind.ROUNDED) {
        rounded.add(column);
      }
      // A name that is merged across its two columns is whole in the first.
      if (kind != Cell.Kind.COVERED || !sources.contains(column - 1)) {
        attempt(line, column, cell -> values.read(field, cell), faults).ifPresent(parts::add);
      }
    }
    if (parts.size() < 2) {
      return parts.stream().findFirst();
    }
    return Optional.of(
        field.list()
            ? Documents.array(
                parts.stream().flatMap(part -> Documents.findOneOrMany(part).stream()).toList())
            : Documents.string(
                parts.stream()
                    .flatMap(part -> Documents.findText(part).stream())
                    .collect(Collectors.joining(" "))));
  }

  private Optional<Row.Fault> stray(Line line) {
    if (header.number() == 0 || !hints.otherColumns().orElse(true)) {
      return Optional.empty();
    }
    return IntStream.range(0, line.cells().size())
        .filter(column -> !line.cell(column).isEmpty() && !accounted.contains(column))
        .mapToObj(
            column ->
                new Row.Fault(
                    line.number(),
                    "",
                    "column %s has a value but no heading; is a delimiter in a cell not quoted?"
                        .formatted(Header.letterOf(column))))
        .findFirst();
  }

  private <T> Optional<T> attempt(
      Line line, int column, Function<Cell, Optional<T>> read, List<Row.Fault> faults) {
    try {
      return read.apply(line.cell(column));
    } catch (Failure failure) {
      if (Question.isAsked(failure)) {
        throw Question.placed(
            failure,
            "in row %d, column %s, "
                .formatted(line.number(), Documents.quote(header.name(column))));
      }
      faults.add(new Row.Fault(line.number(), header.name(column), failure.getMessage()));
      return Optional.empty();
    }
  }

  /** An empty cell leaves it to the template, or to the old credential. "Never" does not. */
  private Optional<String> end(Cell cell) {
    return values.expiry(cell).or(() -> Optional.of("none").filter(any -> !cell.isEmpty()));
  }
}
