package org.attestry.issuance.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.attestry.issuance.sheet.Question;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;
import org.attestry.kernel.json.StrictJson;

/**
 * What the sender says about which rows and columns count.
 *
 * @param headerRow 0 if the table has no header
 * @param columns the {@link ColumnUse use} of columns, by heading or by a letter such as {@code $C}
 * @param hiddenColumns whether those that would be read are
 * @param included whether each kind of row that may be left out is issued after all
 */
public record Layout(
    Optional<Integer> headerRow,
    Map<String, String> columns,
    Optional<Boolean> hiddenColumns,
    Map<Omission, Boolean> included) {
  static final Map<String, Boolean> INCLUDE_OR_IGNORE = Map.of("include", true, "ignore", false);
  static final Layout UNSAID = new Layout(Optional.empty(), Map.of(), Optional.empty(), Map.of());

  static Layout read(Field query) {
    Map<Omission, Boolean> included = new EnumMap<>(Omission.class);
    for (Omission kind : Omission.values()) {
      query.get(kind.parameter()).choice(INCLUDE_OR_IGNORE).ifPresent(is -> included.put(kind, is));
    }
    return new Layout(
        query.get(Question.HEADER_ROW.parameter()).parse(Layout::row),
        query.get(Question.COLUMNS.parameter()).parse(Layout::uses).orElse(Map.of()),
        query.get(Question.HIDDEN_COLUMNS.parameter()).choice(INCLUDE_OR_IGNORE),
        included);
  }

  boolean includes(Omission kind) {
    return included.getOrDefault(kind, false);
  }

  private static int row(String text) {
    if (!text.matches("\\d{1,7}")) {
      throw Failure.invalid(
          "expected a row's number, or 0 for no header, got " + Documents.quote(text));
    }
    return Integer.parseInt(text);
  }

  private static Map<String, String> uses(String text) {
    String expected = "expected a JSON object such as {\"Work address\": \"recipient\"}";
    if (!text.stripLeading().startsWith("{")) {
      throw Failure.invalid(expected + ", got " + Documents.quote(text));
    }
    Map<String, String> uses = new LinkedHashMap<>();
    StrictJson.read(text.getBytes(UTF_8))
        .asJsonObject()
        .forEach(
            (column, use) ->
                uses.put(
                    column,
                    Documents.findText(use)
                        .orElseThrow(
                            () -> Failure.invalid(expected + ", with text as each value"))));
    return uses;
  }
}
