package org.attestry.issuance.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.attestry.issuance.sheet.Cell;
import org.attestry.issuance.sheet.Line;
import org.attestry.issuance.sheet.Sheet;
import org.attestry.kernel.failure.Failure;
import org.attestry.types.form.FormField;

/** Finds a sheet's header below whatever stands above it, which may even say "email". */
final class HeaderSearch {
  private static final int ABOVE_HEADER = 50;

  private final Sheet sheet;
  private final List<FormField> fields;
  private final Layout layout;
  private Optional<Found> best = Optional.empty();
  private Optional<Found> guess = Optional.empty();
  private Header above = Header.NONE;
  private Header widest = Header.NONE;

  /** How a row shows itself to be the header, from the weakest sign to the surest. */
  enum Sign {
    WIDEST_ROW,
    ABOVE_ADDRESSES,
    SPEAKS_OF_EMAIL,
    NAMES_RECIPIENT
  }

  /** A header, with how many of the type's fields it names. */
  record Found(Sheet sheet, Header header, Sign sign, long matches) {
    static final Comparator<Found> LIKELIEST =
        Comparator.comparing(Found::sign)
            .thenComparing(Found::matches)
            .thenComparing(found -> found.header().headed().size());
  }

  private HeaderSearch(Sheet sheet, List<FormField> fields, Layout layout) {
    this.sheet = sheet;
    this.fields = fields;
    this.layout = layout;
  }

  /** One for each sheet that is not empty. */
  static List<Found> in(List<Sheet> sheets, List<FormField> fields, Layout layout)
      throws IOException {
    List<Found> found = new ArrayList<>();
    List<Failure> broken = new ArrayList<>();
    for (Sheet sheet : sheets) {
      var search = new HeaderSearch(sheet, fields, layout);
      try (Stream<Line> lines = sheet.lines()) {
        search.scan(lines.filter(line -> !line.isEmpty()).iterator());
        search.result().ifPresent(found::add);
      } catch (Failure failure) {
        // As a file with quotes is, under any delimiter but its own.
        broken.add(failure);
        search.best.ifPresent(found::add);
      }
    }
    if (found.isEmpty() && !broken.isEmpty()) {
      throw broken.get(0);
    }
    return found;
  }

  /** Whether the row reads as a header that names both the recipient and a field. */
  static boolean isHeader(Header row, List<FormField> fields) {
    return signOf(row).isPresent() && matches(row, fields) > 0;
  }

  private void scan(Iterator<Line> lines) {
    boolean goesOn = layout.headerRow().isPresent();
    for (int count = 0; (count < ABOVE_HEADER || goesOn) && lines.hasNext(); count++) {
      Header row = Header.of(lines.next());
      if (layout.headerRow().isPresent() && row.number() >= layout.headerRow().get()) {
        take(row, layout.headerRow().get());
        return;
      }
      if (layout.headerRow().isEmpty() && AttendeeExport.announcesAttendees(above)) {
        best = Optional.of(found(row, Sign.NAMES_RECIPIENT));
        return;
      }
      goesOn |= count == 0 && AttendeeExport.opensWebinarReport(row);
      if (layout.headerRow().isEmpty()
          && !AttendeeExport.describesMeeting(row)
          && !AttendeeExport.describesMeeting(above)) {
        consider(row);
      }
      above = row;
    }
  }

  /** Without a header, the first row's width tells which delimiter is right. */
  private void take(Header first, int wanted) {
    if (wanted == 0) {
      best = Optional.of(new Found(sheet, Header.NONE, Sign.NAMES_RECIPIENT, first.plain().size()));
    } else if (first.number() == wanted) {
      best = Optional.of(found(first, Sign.NAMES_RECIPIENT));
    }
  }

  private void consider(Header row) {
    Optional<Sign> sign = isNamedBySender(row) ? Optional.of(Sign.NAMES_RECIPIENT) : signOf(row);
    if (sign.isPresent()) {
      Found next = found(row, sign.get());
      best = best.filter(known -> !givesWay(known, next)).or(() -> Optional.of(next));
    } else if (guess.isEmpty() && holdsAddress(row)) {
      boolean isTitle = above.headed().size() < Math.min(2, row.headed().size());
      guess =
          Optional.of(
              isTitle
                  ? new Found(sheet, Header.NONE, Sign.ABOVE_ADDRESSES, row.headed().size())
                  : new Found(sheet, above, Sign.ABOVE_ADDRESSES, above.headed().size()));
    }
    widest = row.headed().size() > widest.headed().size() ? row : widest;
  }

  /** The first that names a field stays, unless it is the upper half of a header in two rows. */
  private boolean givesWay(Found known, Found next) {
    if (known.matches() == 0) {
      return next.matches() > 0 || Found.LIKELIEST.compare(next, known) > 0;
    }
    return known.header().equals(above) && next.matches() > known.matches();
  }

  private Optional<Found> result() {
    return best.or(() -> guess)
        .or(() -> Optional.of(found(widest, Sign.WIDEST_ROW)).filter(any -> widest.number() > 0));
  }

  private Found found(Header row, Sign sign) {
    return new Found(sheet, row, sign, matches(row, fields) + (isNamedBySender(row) ? 1 : 0));
  }

  private boolean isNamedBySender(Header row) {
    List<String> named =
        layout.columns().keySet().stream().filter(key -> !key.startsWith("$")).toList();
    return !named.isEmpty() && named.stream().noneMatch(key -> row.called(key).isEmpty());
  }

  private static Optional<Sign> signOf(Header row) {
    if (row
        .where(
            plain -> Headings.RECIPIENT.contains(plain) || plain.equals(CorrectionColumns.HEADING))
        .stream()
        .anyMatch(column -> !row.heading(column).contains("@"))) {
      return Optional.of(Sign.NAMES_RECIPIENT);
    }
    return Optional.of(Sign.SPEAKS_OF_EMAIL)
        .filter(any -> !row.where(Headings::speaksOfEmail).isEmpty() && !holdsAddress(row));
  }

  private static boolean holdsAddress(Header row) {
    return row.line().cells().stream().map(Cell::shown).anyMatch(Headings::isAddress);
  }

  private static long matches(Header row, List<FormField> fields) {
    return row.headed().stream()
        .limit(Samples.MAX_COLUMNS)
        .filter(column -> Headings.fieldOf(row.heading(column), fields).isPresent())
        .count();
  }
}
