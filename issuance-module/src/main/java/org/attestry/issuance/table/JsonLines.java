package org.attestry.issuance.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.attestry.issuance.sheet.Closing;
import org.attestry.issuance.sheet.RowLimit;
import org.attestry.issuance.sheet.TextFile;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.StrictJson;

/** NDJSON: each line is an issue request. */
record JsonLines(TextFile file) implements Rows {
  static boolean is(TextFile file) throws IOException {
    try (BufferedReader text = file.open()) {
      int first = text.read();
      while (first >= 0 && Character.isWhitespace(first)) {
        first = text.read();
      }
      return first == '{';
    }
  }

  @Override
  public Stream<Row> read() throws IOException {
    var text = new RowLimit(file.open());
    return new BufferedReader(text)
        .lines()
        .flatMap(
            line -> {
              long number = text.endRow();
              return line.isBlank() ? Stream.empty() : Stream.of(row(number, line));
            })
        .onClose(() -> Closing.close(text));
  }

  @Override
  public List<String> notes() {
    return Rows.notesOn(file);
  }

  @Override
  public String columnAt(String pointer) {
    return pointer;
  }

  private static Row row(long number, String line) {
    try {
      if (StrictJson.read(line.getBytes(UTF_8)) instanceof JsonObject request) {
        return new Row(number, request, List.of());
      }
      throw Failure.invalid("expected an issue request, a JSON object");
    } catch (Failure failure) {
      return new Row(
          number,
          JsonValue.EMPTY_JSON_OBJECT,
          List.of(new Row.Fault(number, "", failure.getMessage())));
    }
  }
}
