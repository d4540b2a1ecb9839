package org.attestry.issuance.table;

import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.Optional;
import java.util.stream.Stream;
import org.attestry.issuance.sheet.Question;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;

/**
 * What the sender says about a file, in answer to its {@link Question questions}.
 *
 * @param otherColumns whether columns that the type does not declare become claims, or are ignored
 */
public record Hints(
    Optional<Charset> charset,
    Optional<String> sheet,
    Optional<Dates.Order> dateOrder,
    Optional<Numbers.Mark> decimal,
    Optional<ZoneId> timeZone,
    Optional<Boolean> otherColumns,
    boolean notifies,
    Units units,
    Layout layout,
    Aim aim) {
  public Hints(
      Optional<Charset> charset,
      Optional<String> sheet,
      Optional<Dates.Order> dateOrder,
      Optional<Numbers.Mark> decimal,
      Optional<ZoneId> timeZone,
      Optional<Boolean> otherColumns,
      boolean notifies,
      Units units,
      Layout layout) {
    this(
        charset,
        sheet,
        dateOrder,
        decimal,
        timeZone,
        otherColumns,
        notifies,
        units,
        layout,
        Aim.ISSUE);
  }

  public Hints(
      Optional<Charset> charset,
      Optional<String> sheet,
      Optional<Dates.Order> dateOrder,
      Optional<Numbers.Mark> decimal,
      Optional<ZoneId> timeZone,
      Optional<Boolean> otherColumns,
      boolean notifies) {
    this(
        charset,
        sheet,
        dateOrder,
        decimal,
        timeZone,
        otherColumns,
        notifies,
        Units.UNSAID,
        Layout.UNSAID);
  }

  /** The names of all that {@link #read} reads. */
  public static Stream<String> parameters() {
    return Stream.of(
            Stream.of("sendNotification", Aim.CORRECT_PARAMETER, Aim.UNCHANGED_PARAMETER),
            Stream.of(Question.values()).map(Question::parameter),
            Stream.of(Omission.values()).map(Omission::parameter))
        .flatMap(names -> names);
  }

  /** The caller finishes the query. */
  public static Hints read(Field query) {
    return new Hints(
        query.get(Question.CHARSET.parameter()).parse(Hints::charset),
        query.get(Question.SHEET.parameter()).text(),
        query.get(Question.DATE_ORDER.parameter()).choice(Dates.Order.class),
        query.get(Question.DECIMAL.parameter()).choice(Numbers.Mark.class),
        query.get(Question.TIME_ZONE.parameter()).parse(Hints::zone),
        query.get(Question.OTHER_COLUMNS.parameter()).choice(Layout.INCLUDE_OR_IGNORE),
        query.get("sendNotification").flag().orElse(false),
        Units.read(query),
        Layout.read(query),
        Aim.read(query));
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException unknown) {
      throw Failure.invalid(
          "expected an encoding such as windows-1252, got " + Documents.quote(name));
    }
  }

  private static ZoneId zone(String name) {
    try {
      return ZoneId.of(name);
    } catch (DateTimeException unknown) {
      throw Failure.invalid(
          "expected a time zone such as UTC or Europe/Paris, got " + Documents.quote(name));
    }
  }
}
