package org.attestry.issuance.sheet;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.CharBuffer;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.attestry.kernel.failure.Failure;

/** A text file, read with one delimiter. */
public record CsvSheet(TextFile file, char delimiter) implements Sheet {
  private static final int MAX_COLUMNS = 16_384;
  private static final Pattern MARKUP =
      Pattern.compile(
          "(?i)\\s*(<(\\?xml|!doctype|html|head|meta|style|table|div)\\b|MIME-Version:)");
  private static final String DELIMITERS = ",;\t|";

  /** One for each delimiter in use; the header tells which is right. */
  public static List<Sheet> candidates(TextFile file) {
    refuseMarkup(file);
    return DELIMITERS
        .chars()
        .<Sheet>mapToObj(delimiter -> new CsvSheet(file, (char) delimiter))
        .toList();
  }

  @Override
  public String name() {
    return String.valueOf(delimiter);
  }

  @Override
  public Stream<Line> lines() throws IOException {
    var text = new RowLimit(file.open());
    CSVParser parser =
        CSVFormat.RFC4180
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreSurroundingSpaces(true)
            .get()
            .parse(text);
    Iterator<CSVRecord> records = parser.iterator();
    return Stream.generate(() -> next(records, text))
        .takeWhile(Optional::isPresent)
        .map(Optional::get)
        .onClose(() -> Closing.close(parser));
  }

  /** Many systems export a web page or Excel 2003's XML, and give it the ending .xls. */
  private static void refuseMarkup(TextFile file) {
    CharBuffer start = CharBuffer.allocate(200);
    try (BufferedReader text = file.open()) {
      if (text.read(start) > 0 && MARKUP.matcher(start.flip()).lookingAt()) {
        throw Failure.invalid(
            "the file is a web page or XML, whatever its name says; open it in a spreadsheet and save it as .xlsx or as CSV");
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Optional<Line> next(Iterator<CSVRecord> records, RowLimit text) {
    try {
      // DOS ends a file with Ctrl-Z.
      return records.hasNext()
          ? Optional.of(
              new Line(
                  text.endRow(),
                  narrow(records.next()).stream()
                      .map(cell -> Cell.typed(cell.replace("\u001a", "")))
                      .toList()))
          : Optional.empty();
    } catch (UncheckedIOException e) {
      throw Failure.invalid(
          "row " + text.row() + " has a quote that is not closed, or text after a closing quote");
    }
  }

  private static CSVRecord narrow(CSVRecord row) {
    if (row.size() > MAX_COLUMNS) {
      throw Failure.invalid(
          "row " + row.getRecordNumber() + " has more than the limit of 16,384 columns");
    }
    return row;
  }
}
