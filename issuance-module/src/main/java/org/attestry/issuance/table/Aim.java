package org.attestry.issuance.table;

import org.attestry.kernel.json.Field;

/** What a file's rows are to do. */
public enum Aim {
  ISSUE,
  /** Each corrects the credential that it names. */
  CORRECT,
  /** The same, but a row that changes nothing is left out. */
  CORRECT_CHANGED;

  public static final String CORRECT_PARAMETER = "correct";
  public static final String UNCHANGED_PARAMETER = "unchangedRows";

  public boolean corrects() {
    return this != ISSUE;
  }

  static Aim read(Field query) {
    boolean all = query.get(UNCHANGED_PARAMETER).choice(Layout.INCLUDE_OR_IGNORE).orElse(true);
    if (!query.get(CORRECT_PARAMETER).flag().orElse(false)) {
      return ISSUE;
    }
    return all ? CORRECT : CORRECT_CHANGED;
  }
}
