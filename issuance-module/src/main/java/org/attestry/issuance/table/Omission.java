package org.attestry.issuance.table;

import java.util.Optional;

/** A kind of row that is left out, with a note, unless the sender asks for it. */
public enum Omission {
  HIDDEN("hiddenRows", "hidden by a filter or by hand"),
  ABSENT("absentRows", "about someone who did not attend"),
  REPEATED("repeatedRows", "a repeat of an earlier one, with the same holder and the same claims");

  private final String parameter;
  private final String reason;

  Omission(String parameter, String reason) {
    this.parameter = parameter;
    this.reason = reason;
  }

  public String parameter() {
    return parameter;
  }

  Optional<String> noteOn(RowCount rows) {
    return rows.words()
        .map(
            which ->
                "Left out, as %s: %s; set the parameter %s to include to issue such rows"
                    .formatted(reason, which, parameter));
  }
}
