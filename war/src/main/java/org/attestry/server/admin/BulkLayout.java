package org.attestry.server.admin;

import jakarta.faces.model.SelectItem;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.attestry.issuance.sheet.Question;
import org.attestry.issuance.table.ColumnUse;
import org.attestry.issuance.table.Omission;
import org.attestry.kernel.json.Documents;
import org.attestry.server.page.Here;
import org.attestry.types.form.FormField;

/** The part of the preview in which a registrar says which columns and rows count, and as what. */
final class BulkLayout {
  private static final String HEADER_ROW = Question.HEADER_ROW.parameter();
  private static final String COLUMNS = Question.COLUMNS.parameter();

  private BulkLayout() {}

  /** What a column can be used for. */
  static List<SelectItem> uses(List<FormField> fields) {
    Stream<SelectItem> before =
        Stream.of(
            new SelectItem(ColumnUse.IGNORE, "Nothing: leave it out"),
            new SelectItem(ColumnUse.RECIPIENT, "The recipient"));
    Stream<SelectItem> after =
        Stream.of(
            new SelectItem(ColumnUse.VALID_FROM, "The day from which it is valid"),
            new SelectItem(ColumnUse.EXPIRES_AT, "The day on which it expires"),
            new SelectItem(ColumnUse.SUBJECT_ID, "The URI of the thing it is about"),
            new SelectItem(ColumnUse.INCLUDE, "A claim under this heading"));
    return Stream.of(
            before,
            fields.stream()
                .map(field -> new SelectItem(ColumnUse.of(field), "Field: " + field.title())),
            after)
        .flatMap(items -> items)
        .toList();
  }

  /**
   * Takes what was chosen on the page into the draft, and says whether that changed anything.
   *
   * @param confirmed whether the columns' uses count as said even if they were left as shown
   */
  static boolean take(Here here, BulkDraft draft, boolean confirmed) {
    Map<String, String> shown = draft.shownUses();
    Map<String, String> chosen = new LinkedHashMap<>();
    shown.forEach((column, use) -> chosen.put(column, here.parameter("use" + column).orElse(use)));
    boolean changed = !chosen.equals(shown);
    if (changed || (confirmed && !chosen.isEmpty())) {
      draft.change(COLUMNS, Documents.text(asJson(chosen)));
    }
    if (here.parameter("layout").isEmpty()) {
      return changed;
    }
    if (draft.change(HEADER_ROW, here.text(HEADER_ROW).strip())) {
      // What was said of the columns under another header no longer holds.
      draft.change(COLUMNS, changed ? draft.get(COLUMNS) : "");
      changed = true;
    }
    for (Omission kind : Omission.values()) {
      changed |= draft.change(kind.parameter(), here.text(kind.parameter()));
    }
    return changed;
  }

  static String labelOf(Omission kind) {
    return switch (kind) {
      case HIDDEN -> "Issue the hidden rows too";
      case ABSENT -> "Issue to those who did not attend too";
      case REPEATED -> "Issue the repeated rows too";
    };
  }

  private static JsonObject asJson(Map<String, String> uses) {
    JsonObjectBuilder json = Documents.object();
    uses.forEach(json::add);
    return json.build();
  }
}
