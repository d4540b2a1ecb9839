package org.attestry.issuance.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.attestry.issuance.sheet.Cell;
import org.attestry.issuance.sheet.Line;
import org.attestry.kernel.json.Documents;

/** What is peculiar to the lists that Zoom and Eventbrite export. */
final class AttendeeExport {
  private static final Set<String> ATTENDEES = Set.of("attendeedetails", "registrantdetails");
  private static final Set<String> OTHER_PEOPLE =
      Set.of("hostdetails", "panelistdetails", "otherattended");
  private static final Set<String> NO_VALUE = Set.of("--", "Info Requested");
  private static final Pattern ORIGINAL_NAME =
      Pattern.compile("(?<=\\S) \\((?:[^()]|\\([^()]{0,80}\\)){1,200}\\)$");

  private final Header header;
  private final boolean isOne;
  private final List<Integer> attendance;
  private final List<Integer> approval;
  private final List<Integer> waiting;
  private final List<Integer> screenNames;

  AttendeeExport(Header header) {
    this.header = header;
    this.screenNames = header.where(heading -> heading.endsWith("nameoriginalname"));
    this.isOne =
        header.has("jointime")
            || !screenNames.isEmpty()
            || Stream.of("attendeestatus", "attendeeemail").anyMatch(header::has)
            || (header.has("registrationtime") && header.has("approvalstatus"))
            || (header.has("order") && header.has("tickettype"));
    this.approval = isOne ? header.where("approvalstatus"::equals) : List.of();
    this.waiting = isOne ? header.where("inwaitingroom"::equals) : List.of();
    this.attendance = header.where(heading -> isOne && heading.matches("attended|attendeestatus"));
  }

  /** Its hosts and panelists come first, in tables of their own. */
  static boolean opensWebinarReport(Header row) {
    return captionOf(row).equals("attendeereport");
  }

  static boolean announcesAttendees(Header row) {
    return ATTENDEES.contains(captionOf(row));
  }

  /** The header of the one row about the meeting itself, whose email is its host's. */
  static boolean describesMeeting(Header row) {
    return row.has("topic")
        && row.has("starttime")
        && row.has("participants")
        && !row.has("jointime");
  }

  boolean endsAt(Line line) {
    return isOne && OTHER_PEOPLE.contains(captionOf(Header.of(line)));
  }

  /** Registered, but did not come, cancelled, was turned down, or only waited to be let in. */
  boolean isAbsent(Line line, Columns columns) {
    return says(
            line, columns, attendance, "no|not attending|refunded|cancell?ed|deleted|transferred")
        || says(line, columns, approval, "denied|cancell?ed.*")
        || says(line, columns, waiting, "yes");
  }

  private static boolean says(Line line, Columns columns, List<Integer> where, String words) {
    return where.stream()
        .filter(column -> !columns.isClaim(column))
        .anyMatch(column -> line.cell(column).text().matches("(?i)" + words));
  }

  /** Without words that stand for no value, or the name that someone had before they changed it. */
  Line tidy(Line line) {
    if (!isOne) {
      return line;
    }
    List<Cell> cells = new ArrayList<>(line.cells());
    cells.replaceAll(cell -> NO_VALUE.contains(cell.text()) ? Cell.EMPTY : cell);
    screenNames.stream()
        .filter(column -> column < cells.size() && cells.get(column).kind() == Cell.Kind.TYPED)
        .forEach(
            column ->
                cells.set(
                    column,
                    Cell.typed(ORIGINAL_NAME.matcher(cells.get(column).text()).replaceFirst(""))));
    return new Line(line.number(), cells, line.hidden());
  }

  Stream<String> notes(Columns columns) {
    return screenNames.stream()
        .filter(columns::isClaim)
        .map(
            column ->
                "%s was read without the original names in brackets"
                    .formatted(Documents.quote(header.heading(column))));
  }

  private static String captionOf(Header row) {
    return row.headed().equals(List.of(0)) ? row.plain().get(0) : "";
  }
}
