package org.attestry.issuance.table;

import static java.util.Objects.requireNonNull;

import jakarta.json.Json;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonValue;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.attestry.identity.holder.Recipient;
import org.attestry.issuance.sheet.Cell;
import org.attestry.issuance.sheet.CsvSheet;
import org.attestry.issuance.sheet.Line;
import org.attestry.issuance.sheet.Question;
import org.attestry.issuance.sheet.Sheet;
import org.attestry.issuance.sheet.TextFile;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.types.form.FormField;

/** A sheet with its header found. */
record SheetRows(Sheet sheet, Columns columns, Hints hints, List<String> notes) implements Rows {
  private static final int ABOVE_HEADER = 50;
  private static final String SUBJECT = "/credential/subject";

  private record Candidate(Sheet sheet, Columns columns) {}

  static SheetRows inText(TextFile file, List<FormField> fields, Hints hints) throws IOException {
    return of(
        best(candidates(CsvSheet.candidates(file), fields)), fields, hints, Rows.notesOn(file));
  }

  static SheetRows inWorkbook(List<Sheet> sheets, List<FormField> fields, Hints hints)
      throws IOException {
    List<Candidate> all = candidates(sheets, fields);
    List<Candidate> chosen =
        all.stream()
            .filter(one -> hints.sheet().map(one.sheet().name()::equals).orElse(true))
            .toList();
    if (chosen.size() != 1 && !all.isEmpty()) {
      throw Question.SHEET.ask(
          "it is not clear which worksheet is meant",
          all.stream().map(one -> one.sheet().name()).toList());
    }
    return of(
        best(chosen),
        fields,
        hints,
        sheets.size() > 1
            ? List.of(
                "Only the worksheet " + Documents.quote(best(chosen).sheet().name()) + " was read")
            : List.of());
  }

  @Override
  public Stream<Row> read() throws IOException {
    Values values = survey();
    return body().map(line -> row(line, values));
  }

  @Override
  public String columnAt(String pointer) {
    if (!pointer.startsWith(SUBJECT)) {
      return columns.heading(
          pointer.endsWith("expiresAt") && columns.expiry() >= 0
              ? columns.expiry()
              : columns.recipient());
    }
    String name = Json.decodePointer(pointer.substring(SUBJECT.length()).replace('/', '.')) + ".";
    return columns.fields().entrySet().stream()
        .filter(column -> name.startsWith("." + column.getValue().name() + "."))
        .map(column -> columns.heading(column.getKey()))
        .findFirst()
        .orElse(name.replaceAll("^\\.|\\.$", ""));
  }

  private static SheetRows of(
      Candidate found, List<FormField> fields, Hints hints, List<String> earlier) {
    Columns columns = found.columns().settle(fields, hints.otherColumns());
    List<String> notes = new ArrayList<>(earlier);
    if (!columns.others().isEmpty()) {
      notes.add("These columns were left out: " + columns.namesOfOthers());
    }
    return new SheetRows(found.sheet(), columns, hints, notes);
  }

  private static Candidate best(List<Candidate> candidates) {
    return candidates.stream()
        .max(
            Comparator.comparing((Candidate one) -> one.columns().fields().size())
                .thenComparing(one -> one.columns().others().size()))
        .orElseThrow(
            () ->
                Failure.invalid(
                    "none of the first "
                        + ABOVE_HEADER
                        + " rows is a header with a column named recipient or email"));
  }

  /** A title above the header may hold anything, even the word "email". */
  private static List<Candidate> candidates(List<Sheet> sheets, List<FormField> fields)
      throws IOException {
    List<Candidate> candidates = new ArrayList<>();
    List<Failure> broken = new ArrayList<>();
    for (Sheet sheet : sheets) {
      List<Candidate> headers = new ArrayList<>();
      try (Stream<Line> lines = sheet.lines()) {
        lines
            .limit(ABOVE_HEADER)
            .forEach(
                line ->
                    Columns.of(line, fields)
                        .ifPresent(columns -> headers.add(new Candidate(sheet, columns))));
      } catch (Failure failure) {
        // As a file with quotes is, under any delimiter but its own.
        broken.add(failure);
      }
      if (!headers.isEmpty()) {
        candidates.add(
            headers.stream()
                .filter(one -> !one.columns().fields().isEmpty())
                .findFirst()
                .orElseGet(() -> best(headers)));
      }
    }
    if (candidates.isEmpty() && !sheets.isEmpty() && broken.size() == sheets.size()) {
      throw broken.get(0);
    }
    return candidates;
  }

  /** Exports that were pasted together repeat their header. */
  private Stream<Line> body() throws IOException {
    return sheet
        .lines()
        .filter(
            line ->
                line.number() > columns.header().number()
                    && !line.isEmpty()
                    && !line.cells().equals(columns.header().cells()));
  }

  /**
   * One cell such as 25/12/2026 or 3,5 shows how the whole file writes, unless another says
   * otherwise.
   */
  private Values survey() throws IOException {
    Set<Dates.Order> orders = EnumSet.noneOf(Dates.Order.class);
    Set<Numbers.Mark> marks = EnumSet.noneOf(Numbers.Mark.class);
    List<Integer> dated =
        Stream.concat(
                ofKind(FormField.Kind.DATE, FormField.Kind.DATE_TIME),
                Stream.of(columns.expiry()).filter(index -> index >= 0))
            .toList();
    List<Integer> numeric = ofKind(FormField.Kind.INTEGER, FormField.Kind.NUMBER).toList();
    if (!dated.isEmpty() || !numeric.isEmpty()) {
      try (Stream<Line> lines = body()) {
        lines.forEach(
            line -> {
              dated.forEach(
                  index -> Dates.evidence(line.cell(index).text()).ifPresent(orders::add));
              numeric.stream()
                  .filter(index -> line.cell(index).kind() == Cell.Kind.TYPED)
                  .forEach(index -> markOf(index, line.cell(index).text()).ifPresent(marks::add));
            });
      }
    }
    return new Values(
        hints.dateOrder().or(() -> sole(orders)),
        hints.decimal().or(() -> sole(marks)),
        hints.timeZone());
  }

  private Optional<Numbers.Mark> markOf(int column, String text) {
    return requireNonNull(columns.fields().get(column)).kind() == FormField.Kind.INTEGER
        ? Numbers.evidenceOfWhole(text)
        : Numbers.evidence(text);
  }

  private Stream<Integer> ofKind(FormField.Kind one, FormField.Kind other) {
    return columns.fields().entrySet().stream()
        .filter(column -> column.getValue().kind() == one || column.getValue().kind() == other)
        .map(Map.Entry::getKey);
  }

  private static <T> Optional<T> sole(Set<T> evidence) {
    return evidence.stream().findFirst().filter(any -> evidence.size() == 1);
  }

  private Row row(Line line, Values values) {
    String named = columns.heading(columns.recipient());
    if (line.cells().stream().anyMatch(cell -> cell.text().equalsIgnoreCase(named))
        && Columns.of(line, List.copyOf(columns.fields().values()))
            .filter(other -> !other.fields().isEmpty())
            .isPresent()) {
      throw Failure.invalid(
          "row %d is a second header, and differs from the one in row %d; send each table by itself"
              .formatted(line.number(), columns.header().number()));
    }
    List<Row.Fault> faults = new ArrayList<>();
    JsonObject subject = JsonValue.EMPTY_JSON_OBJECT;
    for (Map.Entry<Integer, FormField> column : columns.fields().entrySet()) {
      Optional<JsonValue> value =
          attempt(line, column.getKey(), cell -> values.read(column.getValue(), cell), faults);
      if (value.isPresent()) {
        subject = column.getValue().put(subject, value.get());
      }
    }
    JsonObjectBuilder credential = Documents.object().add("subject", subject);
    if (columns.expiry() >= 0) {
      attempt(line, columns.expiry(), values::expiry, faults)
          .ifPresent(end -> credential.add("expiresAt", end));
    }
    IntStream.range(0, line.cells().size())
        .filter(
            index ->
                columns.heading(index).isEmpty()
                    && !line.cell(index).isEmpty()
                    && hints.otherColumns().orElse(true))
        .findFirst()
        .ifPresent(
            index ->
                faults.add(
                    new Row.Fault(
                        line.number(),
                        "",
                        "column "
                            + (index + 1)
                            + " has a value but no heading; is a delimiter in a cell not quoted?")));
    JsonObjectBuilder request =
        Documents.object()
            .add("recipient", Recipient.spellOut(line.cell(columns.recipient()).text()))
            .add("credential", credential);
    return new Row(
        line.number(),
        (hints.notifies() ? request.add("sendNotification", true) : request).build(),
        faults);
  }

  private <T> Optional<T> attempt(
      Line line, int index, Function<Cell, Optional<T>> read, List<Row.Fault> faults) {
    try {
      return read.apply(line.cell(index));
    } catch (Failure failure) {
      if (Question.isAsked(failure)) {
        throw Question.placed(
            failure,
            "in row %d, column %s, "
                .formatted(line.number(), Documents.quote(columns.heading(index))));
      }
      faults.add(new Row.Fault(line.number(), columns.heading(index), failure.getMessage()));
      return Optional.empty();
    }
  }
}
