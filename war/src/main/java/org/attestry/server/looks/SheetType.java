package org.attestry.server.looks;

import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.attestry.issuance.table.ColumnUse;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Resources;
import org.attestry.templates.template.TemplateOptions;

/**
 * Makes a type out of a spreadsheet's columns. Every claim is text, so that no cell loses anything.
 */
final class SheetType {
  static final String NAME = "name";
  static final String FIRST_NAME = "firstName";
  static final String LAST_NAME = "lastName";

  private static final List<String> NAMES = List.of(NAME, FIRST_NAME, LAST_NAME);
  private static final List<String> ROLES =
      List.of(ColumnUse.RECIPIENT, ColumnUse.VALID_FROM, ColumnUse.EXPIRES_AT);
  private static final Pattern NOT_IN_A_WORD = Pattern.compile("[^\\p{L}\\p{M}\\p{N}]+");
  private static final Pattern CONTACT = Pattern.compile("@|^\\+\\d|(?:\\d[ ()-]*){9}");
  private static final Map<String, String> NAME_BY_HEADING =
      Resources.text(SheetType.class, "name-headings.txt")
          .lines()
          .filter(line -> !line.startsWith("#"))
          .map(line -> line.split(": ", 2))
          .flatMap(
              parts -> Stream.of(parts[1].split(" ")).map(heading -> Map.entry(heading, parts[0])))
          .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));

  private final JsonObjectBuilder fields = Documents.object();
  private final JsonObjectBuilder uses = Documents.object();
  private final JsonObjectBuilder sample = Documents.object();
  private final List<String> required = new ArrayList<>();

  /** The names that JSON-LD, or the holder's name, has a use for. */
  private final Set<String> taken =
      new HashSet<>(List.of("id", "type", NAME, FIRST_NAME, LAST_NAME));

  private SheetType() {}

  /**
   * A type, and how the file is read for it.
   *
   * @param columns the value of a batch's parameter {@code columns}
   * @param sample a subject of the first cells
   */
  record Made(Starter starter, JsonObject columns, JsonObject sample) {}

  /** With names told from other claims, and without what looks like a phone or a second email. */
  static List<ColumnUse> propose(List<ColumnUse> found) {
    List<String> names =
        found.stream().map(SheetType::nameIn).collect(Collectors.toCollection(ArrayList::new));
    // "Name" is the other half of the name beside "Vorname", as "Nombre" is beside "Apellidos".
    if (names.contains(NAME) && names.contains(FIRST_NAME) != names.contains(LAST_NAME)) {
      names.set(names.indexOf(NAME), names.contains(FIRST_NAME) ? LAST_NAME : FIRST_NAME);
    }
    List<ColumnUse> proposed = new ArrayList<>();
    for (int index = 0; index < found.size(); index++) {
      ColumnUse column = found.get(index);
      String name = names.get(index);
      boolean isPrivate = column.use().equals(ColumnUse.INCLUDE) && isContact(column.example());
      String use = !name.isEmpty() && names.indexOf(name) == index ? name : column.use();
      proposed.add(using(column, isPrivate ? ColumnUse.IGNORE : use));
    }
    return withRecipient(proposed);
  }

  /** Under a heading that is not known, the only column of emails is likely the holders'. */
  private static List<ColumnUse> withRecipient(List<ColumnUse> columns) {
    List<ColumnUse> emails =
        columns.stream().filter(column -> column.example().contains("@")).toList();
    if (emails.size() != 1 || hasRecipient(columns)) {
      return columns;
    }
    return columns.stream()
        .map(column -> emails.contains(column) ? using(column, ColumnUse.RECIPIENT) : column)
        .toList();
  }

  private static boolean hasRecipient(List<ColumnUse> columns) {
    return columns.stream().anyMatch(column -> column.use().equals(ColumnUse.RECIPIENT));
  }

  static ColumnUse using(ColumnUse column, String use) {
    return new ColumnUse(column.column(), column.heading(), column.example(), use);
  }

  /** Throws unless one column has the emails, and no two have the same part of the name or date. */
  static void check(List<ColumnUse> columns) {
    if (!hasRecipient(columns)) {
      throw Failure.invalid("Say which column has the holders' email addresses.");
    }
    for (String use : Stream.concat(ROLES.stream(), NAMES.stream()).toList()) {
      List<String> rivals =
          columns.stream()
              .filter(column -> column.use().equals(use))
              .map(SheetType::titleOf)
              .toList();
      if (rivals.size() > 1) {
        throw Failure.invalid(
            "Only one of the columns " + String.join(" and ", rivals) + " can stand for that.");
      }
    }
  }

  static Made of(List<ColumnUse> columns) {
    var type = new SheetType();
    columns.forEach(type::add);
    return new Made(
        new Starter(
            "",
            "",
            "",
            "Introduction to Pottery",
            TemplateOptions.NONE,
            type.fields.build(),
            type.required),
        type.uses.build(),
        type.sample.build());
  }

  private void add(ColumnUse column) {
    String use = column.use();
    if (!NAMES.contains(use) && !use.equals(ColumnUse.INCLUDE)) {
      uses.add(column.column(), ROLES.contains(use) ? use : ColumnUse.IGNORE);
      return;
    }
    String claim = NAMES.contains(use) ? use : freeName(titleOf(column));
    uses.add(column.column(), "subject." + claim);
    sample.add(claim, column.example());
    // A type is public, so its example is never a cell of the file.
    fields.add(claim, Documents.object().add("title", titleOf(column)).add("type", "string"));
    if (use.equals(NAME)) {
      required.add(claim);
    }
  }

  /** Such as {@code finalGrade} for "Final grade". */
  private String freeName(String title) {
    String stem =
        NOT_IN_A_WORD
            .splitAsStream(title.toLowerCase(Locale.ROOT))
            .filter(word -> !word.isEmpty())
            .limit(8)
            .reduce(
                (before, word) ->
                    before + word.substring(0, 1).toUpperCase(Locale.ROOT) + word.substring(1))
            .orElse("");
    stem = stem.matches("\\p{L}.*") ? stem : "field" + stem;
    String name = stem;
    for (int number = 2; !taken.add(name); number++) {
      name = stem + number;
    }
    return name;
  }

  private static String titleOf(ColumnUse column) {
    String heading = column.heading().replaceAll("[\\p{Cc}\\s]+", " ").strip();
    return heading.isEmpty() ? "Column " + column.column().substring(1) : heading;
  }

  private static String nameIn(ColumnUse column) {
    String plain = NOT_IN_A_WORD.matcher(column.heading().toLowerCase(Locale.ROOT)).replaceAll("");
    return column.use().equals(ColumnUse.INCLUDE) ? NAME_BY_HEADING.getOrDefault(plain, "") : "";
  }

  private static boolean isContact(String example) {
    return CONTACT.matcher(example).find() && !example.contains(":");
  }
}
