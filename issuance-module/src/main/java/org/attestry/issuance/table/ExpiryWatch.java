package org.attestry.issuance.table;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.attestry.issuance.sheet.Line;
import org.attestry.issuance.sheet.Question;

/**
 * Looks for the expiry among the columns that are left out, whatever its heading: a credential that
 * should have ended and never does cannot be told from a good one.
 */
final class ExpiryWatch {
  static final String WARNING =
      ", and nothing will expire unless a column is given the use expiresAt";
  private static final int VALUES_TRIED = 50;
  private static final Pattern YEAR = Pattern.compile("\\d{4}");

  private final Assignment.Settled settled;
  private final LocalDate today;
  private final Map<Integer, Integer> triesLeft = new TreeMap<>();
  private final NavigableSet<Integer> found = new TreeSet<>();

  ExpiryWatch(Assignment.Settled settled, LocalDate today) {
    this.settled = settled;
    this.today = today;
    if (settled.columns().role(ColumnUse.EXPIRES_AT).isEmpty()) {
      settled.columns().leftOut().forEach(column -> triesLeft.put(column, VALUES_TRIED));
    }
  }

  /** Asks, unless the sender has said that the column is to be left out. */
  Line pass(Line line) {
    triesLeft.replaceAll(
        (column, left) -> line.cell(column).isEmpty() ? left : look(line, column, left));
    triesLeft.values().removeIf(left -> left == 0);
    return line;
  }

  Stream<String> notes() {
    return found.isEmpty()
        ? Stream.empty()
        : Stream.of("The credentials will not expire: " + finding());
  }

  private int look(Line line, int column, int triesLeft) {
    if (!isAhead(line.cell(column).text())) {
      return triesLeft - 1;
    }
    found.add(column);
    if (settled.unasked().contains(column)) {
      throw ColumnUse.beside(
          Question.OTHER_COLUMNS.ask(finding() + WARNING, List.of("ignore", "include")),
          settled.columns().uses());
    }
    return 0;
  }

  private String finding() {
    return "the future dates under %s are not read as the expiry"
        .formatted(settled.columns().header().quote(found));
  }

  /** In every order of day and month that it can be read in. */
  private boolean isAhead(String text) {
    List<LocalDate> readings = new ArrayList<>();
    for (Dates.Order order : Dates.Order.values()) {
      if (YEAR.matcher(text).find() && !text.chars().allMatch(Character::isDigit)) {
        Dates.dayOf(text, order).ifPresent(readings::add);
      }
    }
    return !readings.isEmpty() && readings.stream().allMatch(today::isBefore);
  }
}
