package org.attestry.certificates.issued;

import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.attestry.certificates.layout.Fact;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.text.Language;
import org.attestry.kernel.time.Timestamps;
import org.attestry.types.catalogue.CredentialType;
import org.attestry.types.form.FormFields;

/**
 * Writes a subject's claims out for a reader.
 *
 * @param titles what the type calls its fields, by their dotted paths
 */
record Claims(Map<String, String> titles, Language language) {
  /** One to a line, and only the wanted ones. The holder's DID is none, but a thing's id is. */
  List<Fact> of(JsonObject subject, Predicate<String> wanted) {
    Stream<Fact> thing =
        CredentialType.thingIn(subject)
            .filter(any -> wanted.test("id"))
            .map(id -> new Fact(Wordings.TEXTS.get(language, "about"), id))
            .stream();
    return Stream.concat(
            thing, lines(List.of(), Documents.object(subject).remove("id").build(), wanted))
        .filter(fact -> !fact.value().isBlank())
        .toList();
  }

  private Stream<Fact> lines(List<String> path, JsonValue value, Predicate<String> wanted) {
    if (value instanceof JsonObject members) {
      return members.entrySet().stream()
          .flatMap(
              member ->
                  lines(
                      Stream.concat(path.stream(), Stream.of(member.getKey())).toList(),
                      member.getValue(),
                      wanted));
    }
    String field = String.join(".", path);
    String label =
        titles.getOrDefault(
            field, path.stream().map(FormFields::inWords).collect(Collectors.joining(": ")));
    return wanted.test(field) ? Stream.of(new Fact(label, written(value))) : Stream.empty();
  }

  private String written(JsonValue value) {
    return switch (value.getValueType()) {
      case TRUE -> Wordings.TEXTS.get(language, "yes");
      case FALSE -> Wordings.TEXTS.get(language, "no");
      case NULL -> Wordings.TEXTS.get(language, "none");
      case ARRAY ->
          value.asJsonArray().stream().map(this::written).collect(Collectors.joining("; "));
      case OBJECT ->
          new Claims(Map.of(), language)
              .lines(List.of(), value, any -> true)
              .map(line -> line.label() + ": " + line.value())
              .collect(Collectors.joining(", "));
      default -> {
        String text = Documents.findText(value).orElseGet(value::toString);
        yield Timestamps.day(text).map(language::day).orElse(text);
      }
    };
  }
}
