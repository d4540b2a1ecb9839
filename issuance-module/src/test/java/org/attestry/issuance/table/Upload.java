package org.attestry.issuance.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;
import org.attestry.types.form.FormField;

/**
 * A file that was read to its end.
 *
 * @param rows each as its recipient, its claims and its dates, or else as its number and its faults
 */
record Upload(List<String> rows, String notes, List<ColumnUse> columns) {
  /** Reads it for fields such as {@code name!} (required) and {@code mark:NUMBER}. */
  static Upload of(byte[] content, String fields, String... parameters) {
    JsonObjectBuilder query = Documents.object();
    Stream.of(parameters)
        .map(pair -> pair.split("=", 2))
        .forEach(pair -> query.add(pair[0], pair[1].replace('\'', '"')));
    Field given = Field.root(query.build());
    Hints hints = Hints.read(given);
    given.finish();
    try {
      Path file = Files.write(Files.createTempFile(Path.of("target"), "upload", ""), content);
      try {
        Rows all = Rows.open(file, fieldsOf(fields), hints, LocalDate.of(2026, 7, 1));
        try (Stream<Row> rows = all.read()) {
          return new Upload(
              rows.map(Upload::summary).toList(), String.join("\n", all.notes()), all.columns());
        }
      } finally {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Upload of(String text, String fields, String... parameters) {
    return of(text.getBytes(UTF_8), fields, parameters);
  }

  private static List<FormField> fieldsOf(String fields) {
    return Stream.of(fields.split(" "))
        .filter(field -> !field.isEmpty())
        .map(
            field -> {
              String[] parts = (field.replace("!", "") + ":TEXT").split(":");
              return new FormField(
                  List.of(parts[0]),
                  parts[0],
                  "",
                  FormField.Kind.valueOf(parts[1]),
                  false,
                  field.contains("!"),
                  List.of(),
                  List.of());
            })
        .toList();
  }

  private static String summary(Row row) {
    if (!row.faults().isEmpty()) {
      return row.number() + " " + row.faults();
    }
    JsonObject credential = row.request().getJsonObject("credential");
    JsonObject dates = Documents.object(credential).remove("subject").build();
    return (row.recipient().replaceAll("^email:|@example.org$", "")
            + " "
            + credential.get("subject")
            + (dates.isEmpty() ? "" : " " + dates))
        .replace('"', '\'');
  }
}
