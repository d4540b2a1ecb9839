package org.attestry.issuance.table;

import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.attestry.issuance.sheet.CsvSheet;
import org.attestry.issuance.sheet.Line;
import org.attestry.issuance.sheet.Question;
import org.attestry.issuance.sheet.Sheet;
import org.attestry.issuance.sheet.TextFile;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.types.form.FormField;

/** A sheet with its header found and its columns assigned. */
final class SheetRows implements Rows {
  private final Sheet sheet;
  private final Assignment.Settled settled;
  private final Hints hints;
  private final LocalDate today;
  private final List<String> notes;

  /** What the latest reading has to say, as far as it has come. */
  private Supplier<Stream<String>> findings = Stream::empty;

  private SheetRows(
      HeaderSearch.Found found,
      List<FormField> fields,
      Hints hints,
      LocalDate today,
      List<String> earlier)
      throws IOException {
    this.sheet = found.sheet();
    this.settled = Assignment.of(found, fields, hints);
    this.hints = hints;
    this.today = today;
    this.notes = Stream.of(earlier, sheet.notes(), settled.notes()).flatMap(List::stream).toList();
  }

  static SheetRows inText(TextFile file, List<FormField> fields, Hints hints, LocalDate today)
      throws IOException {
    HeaderSearch.Found found =
        HeaderSearch.in(CsvSheet.candidates(file), fields, hints.layout()).stream()
            .max(HeaderSearch.Found.LIKELIEST)
            .orElseThrow(() -> noTable(hints));
    return new SheetRows(found, fields, hints, today, Rows.notesOn(file));
  }

  static SheetRows inWorkbook(
      List<Sheet> sheets, List<FormField> fields, Hints hints, LocalDate today) throws IOException {
    List<HeaderSearch.Found> all = HeaderSearch.in(sheets, fields, hints.layout());
    HeaderSearch.Sign surest =
        all.stream().max(HeaderSearch.Found.LIKELIEST).orElseThrow(() -> noTable(hints)).sign();
    List<HeaderSearch.Found> chosen =
        all.stream()
            .filter(
                one -> hints.sheet().map(one.sheet().name()::equals).orElse(one.sign() == surest))
            .toList();
    if (chosen.size() != 1) {
      throw Question.SHEET.ask(
          "it is not clear which worksheet is meant",
          (chosen.isEmpty() ? all : chosen).stream().map(one -> one.sheet().name()).toList());
    }
    String name = Documents.quote(chosen.get(0).sheet().name());
    return new SheetRows(
        chosen.get(0),
        fields,
        hints,
        today,
        sheets.size() > 1 ? List.of("Only the worksheet " + name + " was read") : List.of());
  }

  @Override
  public Stream<Row> read() throws IOException {
    Columns columns = settled.columns();
    var survey = new Survey(columns);
    if (survey.isNeeded()) {
      try (Stream<Line> lines = new Body(columns, hints.layout()).of(sheet)) {
        lines.forEach(survey::add);
      }
    }
    var body = new Body(columns, hints.layout());
    var watch = new ExpiryWatch(settled, today);
    var reader = new RowReader(columns, survey.values(hints), hints);
    findings = () -> Stream.of(body.notes(), watch.notes(), reader.notes()).flatMap(some -> some);
    return body.of(sheet).map(watch::pass).map(reader::read);
  }

  @Override
  public List<String> notes() {
    return Stream.concat(notes.stream(), findings.get()).toList();
  }

  @Override
  public List<ColumnUse> columns() {
    return settled.columns().uses();
  }

  @Override
  public String columnAt(String pointer) {
    return settled.columns().at(pointer);
  }

  private static Failure noTable(Hints hints) {
    return hints
        .layout()
        .headerRow()
        .map(
            row ->
                Failure.invalid("/headerRow", "row " + row + " is empty, or past the file's end"))
        .orElseGet(() -> Failure.invalid("the file is empty"));
  }
}
