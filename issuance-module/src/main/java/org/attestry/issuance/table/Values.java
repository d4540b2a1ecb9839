package org.attestry.issuance.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.json.JsonValue;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.attestry.issuance.sheet.Cell;
import org.attestry.issuance.sheet.Question;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.StrictJson;
import org.attestry.kernel.time.Timestamps;
import org.attestry.types.form.FormField;

/**
 * Reads a cell as its field's value. A fault throws {@link Failure}, and so does a {@link
 * Question}.
 *
 * @param decimal the mark that the file uses, if that is known
 */
public record Values(
    Optional<Dates.Order> dateOrder,
    Optional<Numbers.Mark> decimal,
    Optional<ZoneId> timeZone,
    Units units) {
  private static final Pattern STAMP = Pattern.compile("(?i)(GMT|UTC) ?[-+−]");
  private static final Set<String> YES =
      Set.of(
          "true",
          "t",
          "yes",
          "y",
          "1",
          "x",
          "on",
          "✓",
          "✔",
          "wahr",
          "ja",
          "vrai",
          "oui",
          "verdadero",
          "sí",
          "si",
          "vero",
          "waar",
          "sim");
  private static final Set<String> NO =
      Set.of(
          "false", "f", "no", "n", "0", "off", "falsch", "nein", "faux", "non", "falso", "onwaar",
          "nee", "não");
  private static final Pattern ROUNDED = Pattern.compile("\\d[.,]\\d+E\\+\\d\\d");
  private static final BigDecimal LARGEST_EXACT = BigDecimal.valueOf((1L << 53) - 2);

  public Values(
      Optional<Dates.Order> dateOrder, Optional<Numbers.Mark> decimal, Optional<ZoneId> timeZone) {
    this(dateOrder, decimal, timeZone, Units.UNSAID);
  }

  /** Refuses a cell that has no value of its own, and is not plainly empty either. */
  static Cell sound(Cell cell) {
    if (cell.kind() == Cell.Kind.COVERED) {
      throw Failure.invalid(
          "the cell is merged with the one to its left; unmerge them, and give each its value");
    }
    if (cell.kind() == Cell.Kind.BROKEN) {
      throw Failure.invalid(cell.text());
    }
    return cell;
  }

  /** Empty for an empty cell. */
  public Optional<JsonValue> read(FormField field, Cell cell) {
    if (sound(cell).isEmpty()) {
      return Optional.empty();
    }
    if (field.kind() == FormField.Kind.JSON || (field.list() && cell.text().startsWith("["))) {
      return Optional.of(json(cell.text()));
    }
    if (!field.list()) {
      return Optional.of(one(field, cell));
    }
    Stream<Cell> items =
        cell.kind() == Cell.Kind.TYPED
            ? Stream.of(cell.text().split("[;|\n]")).map(Cell::typed)
            : Stream.of(cell);
    return Optional.of(
        Documents.array(
            items.filter(item -> !sound(item).isEmpty()).map(item -> one(field, item)).toList()));
  }

  /**
   * Either end of a credential's validity. A day stays a day, which the API reads as its start in
   * UTC.
   */
  public Optional<String> expiry(Cell cell) {
    if (sound(cell).isEmpty() || cell.text().matches("(?i)none|never")) {
      return Optional.empty();
    }
    Dates.Written written = Dates.read(cell.text(), dateOrder);
    return Optional.of(
        cell.kind() == Cell.Kind.DAY || (written.isOnlyADay() && written.offset().isEmpty())
            ? written.day().toString()
            : moment(written));
  }

  private JsonValue one(FormField field, Cell cell) {
    String text =
        field.kind() == FormField.Kind.TEXT
            ? cell.shown()
            : Normalizer.normalize(cell.text(), Normalizer.Form.NFKC);
    if (text.chars()
        .anyMatch(
            character ->
                Character.isISOControl(character) && character != '\n' && character != '\t')) {
      throw Failure.invalid("holds an invisible control character");
    }
    if (field.kind() != FormField.Kind.NUMBER && ROUNDED.matcher(text).matches()) {
      throw Failure.invalid(
          text
              + " looks like a long number that a spreadsheet has rounded; format the column as text and enter it again");
    }
    return switch (field.kind()) {
      case TEXT, JSON ->
          Documents.string(
              field.options().contains(text)
                  ? text
                  : field.options().stream()
                      .filter(text::equalsIgnoreCase)
                      .findFirst()
                      .orElse(text));
      case INTEGER, NUMBER -> number(field, cell);
      case BOOLEAN -> truth(text);
      case DATE -> Documents.string(day(text, cell));
      case DATE_TIME -> Documents.string(timestamp(text));
    };
  }

  /** A whole number past what JSON holds exactly goes as a string, which a field list takes. */
  private JsonValue number(FormField field, Cell cell) {
    Optional<Numbers.Mark> mark =
        cell.kind() == Cell.Kind.TYPED ? decimal : Optional.of(Numbers.Mark.POINT);
    BigDecimal number =
        units
            .numberIn(
                cell, field.kind() == FormField.Kind.INTEGER, text -> Numbers.read(text, mark))
            .stripTrailingZeros();
    if (number.scale() > 0) {
      return Documents.number(number);
    }
    return number.abs().compareTo(LARGEST_EXACT) > 0
        ? Documents.string(number.toPlainString())
        : Documents.number(number.setScale(0));
  }

  private String day(String text, Cell cell) {
    Dates.Written written = Dates.read(text, dateOrder);
    if (!written.isOnlyADay() && cell.kind() != Cell.Kind.DAY) {
      throw Failure.invalid("expected a date without a time, got " + Documents.quote(text));
    }
    return written.day().toString();
  }

  /** What Google Forms or a script stamps as "GMT+2" is a moment, and no time that anyone chose. */
  private String timestamp(String text) {
    Dates.Written written = Dates.read(text, dateOrder);
    return STAMP.matcher(text).find()
        ? Timestamps.format(written.moment(timeZone).toInstant())
        : moment(written);
  }

  private String moment(Dates.Written written) {
    return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(written.moment(timeZone));
  }

  private static JsonValue truth(String text) {
    String word = text.toLowerCase(Locale.ROOT);
    if (!YES.contains(word) && !NO.contains(word)) {
      throw Failure.invalid("expected yes or no, got " + Documents.quote(text));
    }
    return YES.contains(word) ? JsonValue.TRUE : JsonValue.FALSE;
  }

  private static JsonValue json(String text) {
    try {
      return StrictJson.read(text.getBytes(UTF_8));
    } catch (Failure failure) {
      throw Failure.invalid("this field is written as JSON: " + failure.getMessage());
    }
  }
}
