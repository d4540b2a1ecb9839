package org.attestry.issuance.table;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.attestry.issuance.sheet.Question;
import org.attestry.kernel.json.Documents;
import org.attestry.types.form.FormField;

/** Gives each column its use: first what the sender has said, then what the headings say. */
final class Assignment {
  private static final List<String> ROLES =
      List.of(ColumnUse.RECIPIENT, ColumnUse.VALID_FROM, ColumnUse.EXPIRES_AT);
  private static final List<String> IGNORE_OR_INCLUDE = List.of("ignore", "include");

  private final Plan plan;
  private final Header header;
  private final Columns columns;
  private final List<FormField> known;
  private final Hints hints;

  /** The columns that the sender has spoken of. */
  private final Set<Integer> said = new HashSet<>();

  /** The outcome, with the columns that were left out though nobody said so. */
  record Settled(Columns columns, Set<Integer> unasked, List<String> notes) {}

  private Assignment(Plan plan, List<FormField> known, Hints hints) {
    this.plan = plan;
    this.columns = plan.columns();
    this.header = columns.header();
    this.known = known;
    this.hints = hints;
  }

  /** Asks about a header by which a value could be lost, or no row could be valid. */
  static Settled of(HeaderSearch.Found found, List<FormField> known, Hints hints)
      throws IOException {
    var plan = new Plan(found.header(), Samples.below(found.header(), found.sheet()));
    return new Assignment(plan, known, hints).settle(found.sheet().hiddenColumns());
  }

  private Settled settle(Set<Integer> hidden) {
    hints.layout().columns().forEach(this::obey);
    if (hints.layout().hiddenColumns().equals(Optional.of(false))) {
      plan.free().stream().filter(hidden::contains).forEach(plan::leaveOut);
    }
    if (hints.aim().corrects()) {
      CorrectionColumns.find(plan, known);
    } else if (columns.role(ColumnUse.RECIPIENT).isEmpty()) {
      RecipientColumn.find(plan);
    }
    findFields();
    findDate(ColumnUse.EXPIRES_AT, List.of(Headings.EXPIRY, Headings.OTHER_EXPIRY));
    findDate(ColumnUse.VALID_FROM, List.of(Headings.START));
    known.forEach(this::findName);
    requireFields();
    Set<Integer> unasked = settleOthers();
    requireSeen(hidden);
    return new Settled(columns, unasked, plan.finish());
  }

  private void obey(String key, String use) {
    List<Integer> named = header.called(key);
    if (named.isEmpty() || (named.size() > 1 && !use.equals(ColumnUse.IGNORE))) {
      plan.ask(
          "%s column in row %d has the heading %s"
              .formatted(
                  named.isEmpty() ? "no" : "more than one", header.number(), Documents.quote(key)));
      return;
    }
    said.addAll(named);
    if (use.equals(ColumnUse.IGNORE)) {
      named.forEach(plan::leaveOut);
    } else if (ROLES.contains(use)
        || (hints.aim().corrects() && use.equals(ColumnUse.CREDENTIAL_ID))) {
      plan.giveRole(use, named.get(0));
    } else if (use.equals(ColumnUse.INCLUDE)) {
      plan.include(named.get(0));
    } else {
      Stream.concat(known.stream(), Stream.of(FormField.text("id")))
          .filter(field -> ColumnUse.of(field).equals(use) || field.name().equals(use))
          .findFirst()
          .ifPresentOrElse(
              field -> plan.give(field, named.get(0)),
              () ->
                  plan.ask(
                      "%s is neither a field of the type nor one of %s, ignore and include"
                          .formatted(Documents.quote(use), String.join(", ", ROLES))));
    }
  }

  private void findFields() {
    Set<FormField> given = Set.copyOf(columns.fields().keySet());
    Set<Integer> candidates = new TreeSet<>(plan.free());
    columns.role(ColumnUse.RECIPIENT).ifPresent(candidates::add);
    for (int column : candidates) {
      Optional<FormField> field =
          Headings.fieldOf(header.heading(column), known).filter(one -> !given.contains(one));
      if (field.filter(columns.fields()::containsKey).isPresent()) {
        plan.askAboutTwin(column);
      } else {
        field.ifPresent(one -> plan.give(one, column));
      }
    }
  }

  private void findDate(String role, List<List<String>> headings) {
    if (columns.role(role).isEmpty()) {
      plan.firstOf(headings).orElse(List.of()).forEach(column -> plan.giveRole(role, column));
    }
  }

  /** Lists of people spell "name" in many ways, and often part it in two. */
  private void findName(FormField field) {
    if (field.kind() != FormField.Kind.TEXT
        || columns.fields().containsKey(field)
        || (!field.required() && hints.otherColumns().isPresent())) {
      return;
    }
    List<Integer> found = nameColumns(Headings.plain(field.name()));
    found.forEach(column -> plan.give(field, column));
    if (!found.isEmpty()) {
      plan.note("The field %s was read from %s".formatted(field.name(), header.quote(found)));
    }
  }

  private List<Integer> nameColumns(String field) {
    List<Integer> first = plan.freeWhere(Headings.FIRST_NAME::contains);
    List<Integer> last = plan.freeWhere(Headings.LAST_NAME::contains);
    if (Headings.WHOLE_NAME.contains(field) && first.size() == 1 && last.size() == 1) {
      return List.of(first.get(0), last.get(0));
    }
    return Stream.of(Headings.WHOLE_NAME, Headings.FIRST_NAME, Headings.LAST_NAME)
        .filter(spellings -> spellings.contains(field))
        .map(spellings -> plan.freeWhere(spellings::contains))
        .filter(found -> found.size() == 1)
        .findFirst()
        .orElse(List.of());
  }

  private void requireFields() {
    List<FormField> missing =
        known.stream()
            .filter(field -> field.required() && !columns.fields().containsKey(field))
            .toList();
    if (!missing.isEmpty() && !hints.aim().corrects()) {
      plan.ask(
          "the table has no column for "
              + missing.stream().map(FormField::name).collect(Collectors.joining(", ")),
          "<heading>",
          ColumnUse.of(missing.get(0)));
    }
  }

  /**
   * The other columns are claims if the type declares none, and are left out if none of them can be
   * a misspelt field or the expiry.
   */
  private Set<Integer> settleOthers() {
    List<Integer> others = plan.free();
    boolean mayBeExpiry =
        columns
                .role(ColumnUse.EXPIRES_AT)
                .filter(
                    column ->
                        !columns.samples().example(column).isEmpty()
                            || plan.freeWhere(Headings.OTHER_EXPIRY::contains).isEmpty())
                .isEmpty()
            && !plan.freeWhere(Headings::speaksOfExpiry).isEmpty();
    boolean mayBeField = !columns.fields().keySet().containsAll(known);
    if (hints.otherColumns().isEmpty() && !others.isEmpty() && (mayBeExpiry || mayBeField)) {
      plan.ask(
          Question.OTHER_COLUMNS.ask(
              "the type has no field for "
                  + header.quote(others)
                  + (mayBeExpiry ? ExpiryWatch.WARNING : ""),
              IGNORE_OR_INCLUDE));
    }
    if (hints.otherColumns().orElse(known.isEmpty())) {
      others.forEach(plan::include);
      includeDatesUnderOtherNames();
      return Set.of();
    }
    others.forEach(plan::leaveOut);
    return hints.otherColumns().isEmpty() ? Set.copyOf(others) : Set.of();
  }

  /** Whoever asks for every other column as a claim counts "Valid until" among them. */
  private void includeDatesUnderOtherNames() {
    if (hints.otherColumns().isPresent() && known.isEmpty()) {
      Stream.of(ColumnUse.VALID_FROM, ColumnUse.EXPIRES_AT)
          .flatMap(role -> columns.role(role).stream())
          .filter(
              column ->
                  !said.contains(column) && !Headings.EXPIRY.contains(header.plain().get(column)))
          .forEach(plan::include);
    }
  }

  private void requireSeen(Set<Integer> hidden) {
    List<Integer> unseen =
        columns.used().stream()
            .filter(column -> hidden.contains(column) && !said.contains(column))
            .toList();
    if (!unseen.isEmpty() && hints.layout().hiddenColumns().isEmpty()) {
      plan.ask(
          Question.HIDDEN_COLUMNS.ask(
              "these columns are hidden, and would be read: " + header.quote(unseen),
              IGNORE_OR_INCLUDE));
    }
  }
}
