package org.attestry.issuance.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.attestry.issuance.sheet.Question;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.types.form.FormField;

/** The columns' uses while they are being worked out, and what is still open about them. */
final class Plan {
  private final Header header;
  private final Columns columns;

  /** The columns with a heading that have no use yet. */
  private final NavigableSet<Integer> free;

  private final List<Failure> questions = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  Plan(Header header, Samples samples) {
    this.header = header;
    this.free = new TreeSet<>(header.headed());
    this.columns =
        new Columns(
            header,
            samples,
            new HashMap<>(),
            new LinkedHashMap<>(),
            new HashSet<>(),
            new TreeSet<>());
  }

  Columns columns() {
    return columns;
  }

  List<Integer> free() {
    return List.copyOf(free);
  }

  List<Integer> freeWhere(Predicate<String> plainHeading) {
    return header.where(plainHeading).stream().filter(free::contains).toList();
  }

  /** The free columns under the first of these sets of headings that any has. */
  Optional<List<Integer>> firstOf(List<List<String>> headings) {
    return headings.stream()
        .map(names -> freeWhere(names::contains))
        .filter(found -> !found.isEmpty())
        .findFirst();
  }

  void giveRole(String role, int column) {
    free.remove(column);
    Integer earlier = columns.roles().putIfAbsent(role, column);
    if (earlier != null) {
      askToChoose(List.of(earlier, column), role);
    }
  }

  /** Only text and lists can be put together from several columns. A last name goes last. */
  void give(FormField field, int column) {
    free.remove(column);
    List<Integer> all = columns.fields().computeIfAbsent(field, none -> new ArrayList<>());
    all.add(column);
    all.sort(
        Comparator.comparing(
            one -> Headings.LAST_NAME.contains(Headings.plain(header.heading(one)))));
    if (all.size() == 2 && field.kind() != FormField.Kind.TEXT && !field.list()) {
      askToChoose(all, field.name());
    }
  }

  /** Makes it a claim under its own heading. */
  void include(int column) {
    FormField claim = FormField.text(header.name(column));
    if (columns.fields().keySet().stream()
        .anyMatch(field -> field.path().get(0).equals(claim.name()))) {
      askAboutTwin(column);
    } else {
      columns.undeclared().add(claim);
      give(claim, column);
    }
  }

  void leaveOut(int column) {
    free.remove(column);
    columns.leftOut().add(column);
  }

  void askAboutTwin(int column) {
    leaveOut(column);
    ask(
        "the header in row %d has the column %s twice"
            .formatted(header.number(), Documents.quote(header.heading(column))));
  }

  void ask(String what) {
    ask(what, "$C", ColumnUse.IGNORE);
  }

  void ask(String what, String column, String use) {
    ask(
        Question.COLUMNS.askFor(
            what, "a JSON object such as " + Documents.object().add(column, use).build()));
  }

  void ask(Failure question) {
    questions.add(question);
  }

  void note(String note) {
    notes.add(note);
  }

  /** Throws the first question, if there is one, and otherwise gives the notes. */
  List<String> finish() {
    if (!questions.isEmpty()) {
      throw ColumnUse.beside(questions.get(0), columns.uses());
    }
    if (!columns.leftOut().isEmpty()) {
      note("These columns were left out: " + header.quote(columns.leftOut()));
    }
    return notes;
  }

  private void askToChoose(List<Integer> rivals, String use) {
    ask(
        "only one of the columns %s can be %s".formatted(header.quote(rivals), use),
        "$" + Header.letterOf(rivals.get(1)),
        ColumnUse.IGNORE);
  }
}
