package org.attestry.issuance.table;

import jakarta.json.Json;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.attestry.kernel.json.Documents;
import org.attestry.types.form.FormField;

/**
 * What each column of a table stands for. The recipient's column may fill a field too.
 *
 * @param roles the column of the recipient and of each date, by its {@link ColumnUse use}
 * @param fields several columns of one field are joined, in this order
 * @param leftOut the columns that stand for nothing
 */
record Columns(
    Header header,
    Samples samples,
    Map<String, Integer> roles,
    Map<FormField, List<Integer>> fields,
    Set<FormField> undeclared,
    NavigableSet<Integer> leftOut) {
  private static final String SUBJECT = "/credential/subject";

  /** The one that every row has to fill: its recipient, or the credential that it corrects. */
  int key() {
    return role(ColumnUse.CREDENTIAL_ID).or(() -> role(ColumnUse.RECIPIENT)).orElseThrow();
  }

  Optional<Integer> role(String use) {
    return Optional.ofNullable(roles.get(use));
  }

  boolean isClaim(int column) {
    return fields.values().stream().anyMatch(columns -> columns.contains(column));
  }

  /** Those whose values reach a credential. */
  NavigableSet<Integer> used() {
    NavigableSet<Integer> used = new TreeSet<>(roles.values());
    fields.values().forEach(used::addAll);
    return used;
  }

  /** The column that a JSON Pointer into a request stands for. */
  String at(String pointer) {
    if (!pointer.startsWith(SUBJECT)) {
      return header.name(role(pointer.substring(pointer.lastIndexOf('/') + 1)).orElse(key()));
    }
    String name = Json.decodePointer(pointer.substring(SUBJECT.length()).replace('/', '.')) + ".";
    return fields.entrySet().stream()
        .filter(field -> name.startsWith("." + field.getKey().name() + "."))
        .map(field -> header.name(field.getValue().get(0)))
        .findFirst()
        .orElse(name.replaceAll("^\\.|\\.$", ""));
  }

  List<ColumnUse> uses() {
    Map<Integer, String> uses = new TreeMap<>();
    Stream.of(header.headed().stream(), samples.filled(), leftOut.stream())
        .flatMap(columns -> columns)
        .forEach(column -> uses.put(column, ColumnUse.IGNORE));
    fields.forEach(
        (field, columns) ->
            columns.forEach(
                column ->
                    uses.put(
                        column,
                        undeclared.contains(field) ? ColumnUse.INCLUDE : ColumnUse.of(field))));
    roles.forEach((use, column) -> uses.put(column, use));
    return uses.entrySet().stream()
        .limit(Samples.MAX_COLUMNS)
        .map(
            use ->
                new ColumnUse(
                    "$" + Header.letterOf(use.getKey()),
                    Documents.shorten(header.heading(use.getKey()), 120),
                    samples.example(use.getKey()),
                    use.getValue()))
        .toList();
  }
}
