package org.attestry.issuance.table;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.attestry.types.form.FormField;

/** Finds what a table of corrections has besides claims. A batch's results can be such a table. */
final class CorrectionColumns {
  static final String HEADING = Headings.plain(ColumnUse.CREDENTIAL_ID);
  private static final List<String> OF_RESULTS = List.of("row", "holderurl", "error");

  private CorrectionColumns() {}

  static void find(Plan plan, List<FormField> fields) {
    Columns columns = plan.columns();
    if (columns.role(ColumnUse.CREDENTIAL_ID).isEmpty()) {
      List<Integer> named = plan.freeWhere(HEADING::equals);
      named.forEach(column -> plan.giveRole(ColumnUse.CREDENTIAL_ID, column));
      if (named.isEmpty()) {
        plan.ask(
            "no heading says credentialId, so it is not clear which credential each row corrects",
            "$A",
            ColumnUse.CREDENTIAL_ID);
      }
    }
    // A column that holds a claim is not taken for a new address, unless it says "recipient".
    if (columns.role(ColumnUse.RECIPIENT).isEmpty()) {
      Headings.RECIPIENT.stream()
          .flatMap(heading -> noClaims(plan, heading::equals, fields))
          .findFirst()
          .ifPresent(column -> plan.giveRole(ColumnUse.RECIPIENT, column));
    }
    noClaims(plan, OF_RESULTS::contains, fields).forEach(plan::leaveOut);
  }

  private static Stream<Integer> noClaims(
      Plan plan, Predicate<String> heading, List<FormField> fields) {
    Header header = plan.columns().header();
    return plan.freeWhere(heading).stream()
        .filter(
            column ->
                header.plain().get(column).equals(ColumnUse.RECIPIENT)
                    || Headings.fieldOf(header.heading(column), fields).isEmpty());
  }
}
