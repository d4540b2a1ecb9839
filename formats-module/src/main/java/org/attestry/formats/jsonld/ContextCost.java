package org.attestry.formats.jsonld;

import com.apicatalog.jsonld.lang.Keywords;
import jakarta.json.JsonArray;
import jakarta.json.JsonObject;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.attestry.formats.codec.Members;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;

/** What Titanium would spend on a context, worked out before it starts, as it has no limits. */
final class ContextCost {
  static final int MAX_IRI = 512;
  private static final int MAX_TERMS = 10_000;
  private static final int STEPS_FOR_A_TERM = 40;

  private final List<String> names = new ArrayList<>();
  private final Set<String> prefixes = new HashSet<>(Set.of("@vocab", "@base"));
  private long copies;

  ContextCost(JsonValue context) {
    add(context);
  }

  /**
   * The active terms are copied for each context and each scoped one. And a prefix may be defined
   * by another, so an IRI can grow by one definition's length for each of them.
   */
  long steps(int activeTerms) {
    long terms = (long) activeTerms + names.size();
    if (terms > MAX_TERMS) {
      throw Failure.invalid("its contexts define more than the limit of " + MAX_TERMS + " terms");
    }
    long links = names.stream().filter(prefixes::contains).count();
    return terms * copies + names.size() * (STEPS_FOR_A_TERM + links * MAX_IRI / 4);
  }

  private void add(JsonValue context) {
    copies++;
    if (context instanceof JsonArray items) {
      items.forEach(this::add);
    } else if (context instanceof JsonString url) {
      PinnedContexts.at(url.getString()).map(pinned -> pinned.get("@context")).ifPresent(this::add);
    } else if (context instanceof JsonObject terms) {
      terms.forEach(
          (name, term) -> {
            names.add(name);
            note(name);
            Members.texts(term).forEach(this::note);
            if (term instanceof JsonObject definition) {
              definition.keySet().stream()
                  .filter(key -> !key.equals("@context"))
                  .forEach(key -> Members.texts(definition, key).forEach(this::note));
              Documents.find(definition, "@context").ifPresent(this::add);
            }
          });
    }
  }

  private void note(String text) {
    if (text.length() > MAX_IRI) {
      throw tooLong(text);
    }
    if (Keywords.matchForm(text) && !Keywords.contains(text)) {
      throw Failure.invalid("a context uses " + Documents.quote(text) + ", which is no keyword");
    }
    int colon = text.indexOf(':');
    if (colon > 0 && !text.startsWith("//", colon + 1)) {
      prefixes.add(text.substring(0, colon));
    }
  }

  static Failure tooLong(String text) {
    return Failure.invalid(
        "%s in a context is longer than the limit of %d characters"
            .formatted(Documents.quote(text), MAX_IRI));
  }
}
