package org.attestry.formats.jsonld;

import static java.util.Objects.requireNonNull;

import com.apicatalog.jsonld.context.ActiveContext;
import com.apicatalog.jsonld.context.TermDefinition;
import com.apicatalog.jsonld.lang.DirectionType;
import jakarta.json.Json;
import jakarta.json.JsonArray;
import jakarta.json.JsonNumber;
import jakarta.json.JsonObject;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.attestry.formats.codec.Members;
import org.attestry.formats.rdf.Term;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.failure.Problem;
import org.attestry.kernel.json.Documents;

/** Reads the parts of a document that have no statements of their own: values and references. */
final class Leaves {
  private final List<Problem> rounded = new ArrayList<>();

  /** The numbers read so far whose exact value RDF does not hold. */
  List<Problem> rounded() {
    return rounded;
  }

  static List<Term> languageMap(
      JsonObject languages, ActiveContext context, TermDefinition term, String path) {
    String direction = direction(term, context);
    List<Term> texts = new ArrayList<>();
    for (String language : languages.keySet()) {
      String tag = keyword(context, language).equals("@none") ? "" : language;
      for (JsonValue item : Documents.findOneOrMany(languages, language)) {
        String at = child(path, language);
        texts.add(Failure.at(at, () -> Literals.text(string(item, ""), tag, direction)));
      }
    }
    return texts;
  }

  Term scalar(JsonValue value, ActiveContext context, TermDefinition term, String path) {
    String type = Objects.requireNonNullElse(term.getTypeMapping(), "@none");
    if (!(value instanceof JsonString text) || !type.startsWith("@")) {
      return typed(value, type.startsWith("@") ? "" : type, path);
    }
    if (type.equals("@id") || type.equals("@vocab")) {
      return reference(value, context, type.equals("@vocab"), path);
    }
    String language =
        term.getLanguageMapping() == null
            ? Objects.requireNonNullElse(context.getDefaultLanguage(), "")
            : Members.text(term.getLanguageMapping());
    return Failure.at(
        path, () -> Literals.text(text.getString(), language, direction(term, context)));
  }

  Term valueObject(
      JsonObject members, Map<String, String> keywords, ActiveContext context, String path) {
    JsonValue value = requireNonNull(members.get(keywords.get("@value")));
    Function<String, String> text =
        keyword ->
            Optional.ofNullable(keywords.get(keyword))
                .map(name -> string(requireNonNull(members.get(name)), child(path, name)))
                .orElse("");
    String written = text.apply("@type");
    String type = written.isEmpty() ? "" : Contexts.expand(context, written, true);
    String language = text.apply("@language");
    String direction = text.apply("@direction");
    if (!language.isEmpty() || !direction.isEmpty()) {
      requireOnly(Set.of("@value", "@language", "@direction"), keywords, Set.of(), path);
      return Failure.at(path, () -> Literals.text(string(value, ""), language, direction));
    }
    if (type.equals("@json")) {
      return json(value, path);
    }
    if (value instanceof JsonObject || value instanceof JsonArray || JsonValue.NULL.equals(value)) {
      throw Failure.invalid(path, "expected @value to be a string, a number or a boolean");
    }
    return typed(value, written.isEmpty() ? "" : requireIri(type, written, path), path);
  }

  private Term typed(JsonValue value, String datatype, String path) {
    if (value instanceof JsonNumber number && !Literals.keeps(number)) {
      rounded.add(new Problem(path, "RDF would round this number; give its term the type @json"));
    }
    return Failure.at(path, () -> Literals.typed(value, datatype));
  }

  static Term json(JsonValue value, String path) {
    return Failure.at(path, () -> Literals.json(value));
  }

  static Term reference(JsonValue value, ActiveContext in, boolean vocabulary, String path) {
    String written = string(value, path);
    String iri = Contexts.expand(in, written, vocabulary);
    if (iri.startsWith("_:")) {
      return new Term.Blank(iri);
    }
    if (!vocabulary && !Members.isIri(iri)) {
      throw Failure.invalid(path, "expected an absolute URI, got " + Documents.quote(written));
    }
    return new Term.Iri(vocabulary ? requireIri(iri, written, path) : iri);
  }

  static void requireOnly(
      Set<String> allowed, Map<String, String> keywords, Set<String> others, String path) {
    Stream.concat(
            others.stream(),
            keywords.entrySet().stream()
                .filter(keyword -> !allowed.contains(keyword.getKey()))
                .map(Map.Entry::getValue))
        .findFirst()
        .ifPresent(
            name -> {
              throw Failure.invalid(child(path, name), "this member is not allowed here");
            });
  }

  static String requireIri(String iri, String written, String path) {
    if (!Members.isIri(iri)) {
      throw Failure.invalid(path, "no context defines " + Documents.quote(written) + " as an IRI");
    }
    return iri;
  }

  static String keyword(ActiveContext context, String name) {
    return context.getTerm(name).map(TermDefinition::getUriMapping).orElse(name);
  }

  private static String direction(TermDefinition term, ActiveContext context) {
    DirectionType own = term.getDirectionMapping();
    DirectionType direction = own == null ? context.getDefaultBaseDirection() : own;
    return direction == null || direction == DirectionType.NULL
        ? ""
        : direction.name().toLowerCase(Locale.ROOT);
  }

  private static String string(JsonValue value, String path) {
    return Documents.findText(value)
        .orElseThrow(
            () -> Failure.invalid(path, "expected a string, got " + Documents.describe(value)));
  }

  static String child(String path, String name) {
    return path + "/" + Json.encodePointer(name);
  }
}
