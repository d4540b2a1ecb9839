package org.attestry.issuance.table;

import jakarta.json.JsonArrayBuilder;
import jakarta.json.JsonValue;
import jakarta.json.bind.annotation.JsonbPropertyOrder;
import java.util.List;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.types.form.FormField;

/**
 * What one column of a table is read as.
 *
 * @param column its letter, such as {@code $C}
 * @param example its first value
 * @param use one of the constants here, or {@link #of a field}
 */
@JsonbPropertyOrder({"column", "heading", "example", "use"})
public record ColumnUse(String column, String heading, String example, String use) {
  public static final String RECIPIENT = "recipient";
  public static final String VALID_FROM = "validFrom";
  public static final String EXPIRES_AT = "expiresAt";

  /** In a table of corrections, the credential that a row corrects. */
  public static final String CREDENTIAL_ID = "credentialId";

  public static final String IGNORE = "ignore";

  /** A claim that the type does not declare, named after the heading. */
  public static final String INCLUDE = "include";

  /** The id of the thing that the credential is about. */
  public static final String SUBJECT_ID = "subject.id";

  /** Such as {@code subject.address.city}. */
  public static String of(FormField field) {
    return "subject." + field.name();
  }

  /** The columns that a question about them describes; none for any other refusal. */
  public static List<ColumnUse> in(Failure question) {
    return Documents.findItems(question.data(), "columns").stream()
        .map(JsonValue::asJsonObject)
        .map(
            json ->
                new ColumnUse(
                    json.getString("column"),
                    json.getString("heading"),
                    json.getString("example"),
                    json.getString("use")))
        .toList();
  }

  /** The question, with the columns as they stand, for a page to offer. */
  static Failure beside(Failure question, List<ColumnUse> uses) {
    JsonArrayBuilder columns = Documents.array();
    for (ColumnUse one : uses) {
      columns.add(
          Documents.object()
              .add("column", one.column)
              .add("heading", one.heading)
              .add("example", one.example)
              .add("use", one.use));
    }
    return question.with(Documents.object(question.data()).add("columns", columns).build());
  }
}
