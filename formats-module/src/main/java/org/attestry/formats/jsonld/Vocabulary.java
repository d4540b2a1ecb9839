package org.attestry.formats.jsonld;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.apicatalog.jsonld.context.ActiveContext;
import com.apicatalog.jsonld.context.TermDefinition;
import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.attestry.formats.codec.Budget;
import org.attestry.kernel.json.Documents;

/** The names that signed IRIs have. They come from the pinned contexts, and are always the same. */
final class Vocabulary {
  /** The W3C's vocabulary for terms that only their issuer knows. Our claims are in it. */
  static final String OPEN = "https://www.w3.org/ns/credentials/undefined-term#";

  private static final List<String> VOCABULARIES =
      List.of(
          OPEN,
          "https://www.w3.org/ns/credentials/examples#",
          "https://www.w3.org/ns/credentials/issuer-dependent#");
  private static final String PLAIN_MARKS = "-._~!$&'()*+,;=:@/?";
  private static final Map<String, Name> MEMBERS = new HashMap<>();

  /** Open Badges uses some IRIs for both a type and a member, such as Criteria and criteria. */
  private static final Map<String, Name> TYPES = new HashMap<>();

  /**
   * How an IRI is written.
   *
   * @param isStandard whether a term gives the name, not a vocabulary that takes any
   * @param coercion {@code @id} or {@code @vocab} if a reference is written as a string
   */
  record Name(String text, boolean isStandard, boolean isSet, String coercion) {}

  static {
    for (String url : PinnedContexts.naming()) {
      JsonValue context = requireNonNull(PinnedContexts.at(url).orElseThrow().get("@context"));
      learn(Contexts.EMPTY, context);
    }
  }

  private Vocabulary() {}

  static String typeNameOf(String iri) {
    return TYPES.getOrDefault(iri, nameOf(iri)).text();
  }

  static Name nameOf(String iri) {
    Name standard = MEMBERS.getOrDefault(iri, TYPES.get(iri));
    if (standard != null) {
      return standard;
    }
    String text =
        VOCABULARIES.stream()
            .filter(iri::startsWith)
            .map(vocabulary -> decode(iri.substring(vocabulary.length())))
            .findFirst()
            .orElse(iri);
    return new Name(text, false, false, "");
  }

  /** A name with what an IRI cannot hold, or processors sort differently, percent-encoded. */
  static String encode(String name) {
    var encoded = new StringBuilder();
    name.codePoints()
        .forEach(
            c -> {
              if ((c < Character.MIN_SURROGATE && Character.isLetterOrDigit(c))
                  || PLAIN_MARKS.indexOf(c) >= 0) {
                encoded.appendCodePoint(c);
              } else {
                encoded.append(
                    HexFormat.of()
                        .withPrefix("%")
                        .withUpperCase()
                        .formatHex(Character.toString(c).getBytes(UTF_8)));
              }
            });
    return encoded.toString();
  }

  private static String decode(String encoded) {
    if (encoded.indexOf('%') < 0) {
      return encoded;
    }
    try {
      String name = URLDecoder.decode(encoded.replace("+", "%2B"), UTF_8);
      return encode(name).equals(encoded) ? name : encoded;
    } catch (IllegalArgumentException notEncoded) {
      return encoded;
    }
  }

  private static void learn(ActiveContext outer, JsonValue context) {
    ActiveContext active = Contexts.apply(outer, context, Contexts.Scope.PROPERTY, new Budget());
    List<TermDefinition> scoped = new ArrayList<>();
    for (JsonValue part : Documents.findOneOrMany(context)) {
      for (String name : part instanceof JsonObject terms ? terms.keySet() : Set.<String>of()) {
        Optional<TermDefinition> term = active.getTerm(name).filter(TermDefinition::isNotPrefix);
        Map<String, Name> names = Character.isLowerCase(name.charAt(0)) ? MEMBERS : TYPES;
        term.ifPresent(found -> names.putIfAbsent(found.getUriMapping(), standard(name, found)));
        term.filter(TermDefinition::hasLocalContext).ifPresent(scoped::add);
      }
    }
    scoped.forEach(term -> learn(active, term.getLocalContext()));
  }

  private static Name standard(String name, TermDefinition term) {
    String coercion = Objects.requireNonNullElse(term.getTypeMapping(), "");
    return new Name(name, true, term.hasContainerMapping("@set"), coercion);
  }
}
