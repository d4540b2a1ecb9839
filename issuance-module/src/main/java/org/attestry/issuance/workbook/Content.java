package org.attestry.issuance.workbook;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.time.LocalDateTime;
import org.attestry.kernel.json.Documents;

/** What a workbook keeps in a cell. */
public sealed interface Content {
  /** What the cell shows, as far as the file tells. */
  String shown();

  /** Text, or a truth value as its word. */
  record Text(String shown) implements Content {
    static final Text NONE = new Text("");
  }

  /** A number, in the 15 digits that a spreadsheet keeps. Any beyond them are noise. */
  record Figure(BigDecimal value, String shown) implements Content {
    private static final MathContext KEPT = new MathContext(15);

    static BigDecimal kept(double value) {
      return new BigDecimal(value, KEPT).stripTrailingZeros();
    }
  }

  /** A date, with its time of day. */
  record Moment(LocalDateTime value, String shown) implements Content {}

  /** A length of time, or a time without a day. */
  record Span(Duration value, String shown) implements Content {}

  /** Why the cell has no value. */
  record Fault(String why, String shown) implements Content {
    static final Fault UNCALCULATED =
        new Fault(
            "the formula was never calculated, and has no saved result; open the workbook in a spreadsheet, recalculate it and save it again",
            "");
    static final Fault DAMAGED = new Fault("the cell is damaged; enter it again", "");

    public static Fault error(String shown) {
      return new Fault(
          "the cell shows the error %s instead of a value"
              .formatted(Documents.shorten(shown, 20))
              .replace("  ", " "),
          shown);
    }
  }

  /** Part of a merged cell that begins in another column. */
  record Covered() implements Content {
    @Override
    public String shown() {
      return "";
    }
  }
}
