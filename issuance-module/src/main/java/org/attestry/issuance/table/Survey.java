package org.attestry.issuance.table;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.attestry.issuance.sheet.Cell;
import org.attestry.issuance.sheet.Line;
import org.attestry.types.form.FormField;

/**
 * How a table writes dates and numbers. One cell such as 25/12/2026 or 3,5 shows it for the whole
 * file, unless another says otherwise.
 */
final class Survey {
  private final Set<Dates.Order> orders = EnumSet.noneOf(Dates.Order.class);
  private final Set<Numbers.Mark> marks = EnumSet.noneOf(Numbers.Mark.class);
  private final List<Integer> dated;
  private final List<Integer> whole;
  private final List<Integer> fractional;

  Survey(Columns columns) {
    this.dated =
        Stream.of(
                ofKind(columns, FormField.Kind.DATE).stream(),
                ofKind(columns, FormField.Kind.DATE_TIME).stream(),
                columns.role(ColumnUse.VALID_FROM).stream(),
                columns.role(ColumnUse.EXPIRES_AT).stream())
            .flatMap(some -> some)
            .toList();
    this.whole = ofKind(columns, FormField.Kind.INTEGER);
    this.fractional = ofKind(columns, FormField.Kind.NUMBER);
  }

  boolean isNeeded() {
    return !(dated.isEmpty() && whole.isEmpty() && fractional.isEmpty());
  }

  void add(Line line) {
    typed(line, dated).forEach(text -> Dates.evidence(text).ifPresent(orders::add));
    typed(line, whole).forEach(text -> Numbers.evidenceOfWhole(text).ifPresent(marks::add));
    typed(line, fractional)
        .forEach(text -> Numbers.evidence(Units.withoutPercent(text)).ifPresent(marks::add));
  }

  Values values(Hints hints) {
    return new Values(
        hints.dateOrder().or(() -> sole(orders)),
        hints.decimal().or(() -> sole(marks)),
        hints.timeZone(),
        hints.units());
  }

  private static Stream<String> typed(Line line, List<Integer> columns) {
    return columns.stream()
        .map(line::cell)
        .filter(cell -> cell.kind() == Cell.Kind.TYPED)
        .map(Cell::text);
  }

  private static List<Integer> ofKind(Columns columns, FormField.Kind kind) {
    return columns.fields().entrySet().stream()
        .filter(field -> field.getKey().kind() == kind)
        .flatMap(field -> field.getValue().stream())
        .toList();
  }

  private static <T> Optional<T> sole(Set<T> evidence) {
    return evidence.stream().findFirst().filter(any -> evidence.size() == 1);
  }
}
