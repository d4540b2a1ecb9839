package org.attestry.issuance.sheet;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.Set;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.CellType;
import org.jspecify.annotations.Nullable;

/** Reads a workbook's cell as its user sees it. */
final class WorkbookCells {
  /** A spreadsheet keeps 15 digits; any beyond them are noise, or were lost. */
  private static final MathContext KEPT = new MathContext(15);

  private static final Pattern NOT_A_CODE = Pattern.compile("\"[^\"]*\"|\\\\.|\\[[^]]*]");

  private WorkbookCells() {}

  static Cell read(org.dhatim.fastexcel.reader.@Nullable Cell cell) {
    if (cell == null) {
      return Cell.EMPTY;
    }
    Object value = cell.getValue();
    if (cell.getType() == CellType.ERROR
        || (cell.getFormula() != null && String.valueOf(value).matches("#[A-Z/0]+[!?A]"))) {
      return new Cell("the cell shows an error instead of a value", Cell.Kind.BROKEN);
    }
    if (value == null) {
      return cell.getFormula() == null || cell.getRawValue() != null
          ? Cell.EMPTY
          : new Cell(
              "the formula has no saved result; open the workbook and save it again",
              Cell.Kind.BROKEN);
    }
    return value instanceof BigDecimal number ? number(cell, number) : Cell.typed(value.toString());
  }

  private static Cell number(org.dhatim.fastexcel.reader.Cell cell, BigDecimal value) {
    if (value.precision() - value.scale() > KEPT.getPrecision() || value.scale() > 400) {
      return new Cell(
          "a spreadsheet keeps only 15 digits of a number; format the column as text and enter it again",
          Cell.Kind.BROKEN);
    }
    int id = requireNonNullElse(cell.getDataFormatId(), 0);
    String format = requireNonNullElse(cell.getDataFormatString(), "");
    if (isDate(id, format)) {
      LocalDateTime moment = cell.asDate().plusNanos(500_000_000).withNano(0);
      return Cell.typed(
          moment.toLocalTime().equals(LocalTime.MIDNIGHT)
              ? moment.toLocalDate().toString()
              : DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(moment));
    }
    String digits = value.round(KEPT).stripTrailingZeros().toPlainString();
    if (isStyled(id, format)) {
      return new Cell(digits, Cell.Kind.STYLED);
    }
    // A format such as 00000 is how a spreadsheet keeps leading zeros.
    return new Cell(
        format.matches("0+") && digits.matches("\\d+")
            ? "0".repeat(Math.max(0, format.length() - digits.length())) + digits
            : digits,
        Cell.Kind.NUMBER);
  }

  /** A percentage, a time, or digits in groups, such as 00000-0000. */
  private static boolean isStyled(int id, String format) {
    return Set.of(9, 10, 18, 19, 20, 21, 45, 46, 47).contains(id)
        || format.replaceAll("\\\\|\\[[^]]*]", "").matches(".*([%:]|[0#]\\)?[ -]+[0#]).*");
  }

  private static boolean isDate(int id, String format) {
    boolean builtIn =
        (id >= 14 && id <= 17) || id == 22 || (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
    return builtIn || NOT_A_CODE.matcher(format).replaceAll("").matches("(?i).*[dy].*");
  }
}
