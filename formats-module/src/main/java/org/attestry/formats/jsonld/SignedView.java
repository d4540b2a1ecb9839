package org.attestry.formats.jsonld;

import static java.util.Objects.requireNonNull;

import jakarta.json.JsonArrayBuilder;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonValue;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.attestry.formats.codec.Budget;
import org.attestry.formats.rdf.Quad;
import org.attestry.formats.rdf.Term;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;

/** Writes statements as JSON again, by the pinned names alone. */
final class SignedView {
  private static final int MAX_DEPTH = 48;
  private static final int VALUE = 100;
  private static final int REPEATED = 20;
  private static final String TASK = "naming its claims";
  private static final Set<String> STRUCTURE = Set.of(Statements.FIRST, Statements.REST);

  private final Map<Term, Map<String, List<Term>>> nodes = new HashMap<>();
  private final Set<Term> open = new HashSet<>();
  private final Map<Term, JsonValue> literals = new HashMap<>();
  private final Budget budget;

  /** The steps that showing each statement once takes. Shared nodes can be shown far more often. */
  private long once;

  SignedView(Set<Quad> quads, Budget budget) {
    this.budget = budget;
    for (Quad quad : quads) {
      if (quad.graph().equals(Term.DEFAULT_GRAPH)) {
        once += VALUE + quad.predicate().length() + quad.object().value().length();
        nodes
            .computeIfAbsent(quad.subject(), unused -> new TreeMap<>())
            .computeIfAbsent(quad.predicate(), unused -> new ArrayList<>())
            .add(quad.object());
      }
    }
  }

  /** A node that lies inside itself is only referred to there. */
  JsonObject of(Term node) {
    JsonObjectBuilder view = Documents.object();
    if (node instanceof Term.Iri) {
      view.add("id", node.value());
    }
    if (!enter(node)) {
      return view.build();
    }
    Map<String, List<Term>> properties = nodes.getOrDefault(node, Map.of());
    Set<String> taken = new HashSet<>(Set.of("id", "type"));
    if (properties.containsKey(Statements.TYPE)) {
      var type = new Vocabulary.Name("type", true, false, "@vocab");
      view.add("type", values(properties.get(Statements.TYPE), type));
    }
    // Where two IRIs have one name, a standard's keeps it and the other stands in full.
    for (boolean standard : new boolean[] {true, false}) {
      properties.forEach(
          (iri, objects) -> {
            Vocabulary.Name name = Vocabulary.nameOf(iri);
            if (name.isStandard() == standard && !iri.equals(Statements.TYPE)) {
              spend(iri.length());
              view.add(taken.add(name.text()) ? name.text() : iri, values(objects, name));
            }
          });
    }
    open.remove(node);
    return view.build();
  }

  private void spend(long steps) {
    once -= steps;
    budget.spend(once < 0 ? REPEATED * steps : steps, TASK);
  }

  private boolean enter(Term node) {
    if (open.size() > MAX_DEPTH) {
      throw Failure.invalid("its nodes are nested deeper than the limit of " + MAX_DEPTH);
    }
    return open.add(node);
  }

  private JsonValue values(List<Term> objects, Vocabulary.Name name) {
    if (objects.size() == 1) {
      JsonValue value = value(objects.get(0), name);
      return name.isSet() ? Documents.array().add(value).build() : value;
    }
    return Documents.array(
        objects.stream()
            .map(object -> value(object, name))
            .map(value -> Map.entry(Documents.text(value), value))
            .sorted(Map.Entry.comparingByKey())
            .map(Map.Entry::getValue)
            .toList());
  }

  private JsonValue value(Term term, Vocabulary.Name name) {
    spend(VALUE + term.value().length());
    if (term instanceof Term.Literal literal) {
      return literals.computeIfAbsent(literal, first -> Literals.toJson(literal));
    }
    if (term.equals(Statements.NIL) || isCell(term)) {
      return list(term, name);
    }
    if (term instanceof Term.Iri && name.coercion().equals("@vocab")) {
      return Documents.string(Vocabulary.typeNameOf(term.value()));
    }
    return term instanceof Term.Iri && name.coercion().equals("@id") && !nodes.containsKey(term)
        ? Documents.string(term.value())
        : of(term);
  }

  private JsonValue list(Term head, Vocabulary.Name name) {
    JsonArrayBuilder items = Documents.array();
    if (enter(head)) {
      for (Term cell = head; isCell(cell); cell = only(cell, Statements.REST)) {
        items.add(value(only(cell, Statements.FIRST), name));
      }
      open.remove(head);
    }
    return items.build();
  }

  private boolean isCell(Term term) {
    Map<String, List<Term>> properties = nodes.getOrDefault(term, Map.of());
    return term instanceof Term.Blank
        && properties.keySet().equals(STRUCTURE)
        && properties.values().stream().allMatch(objects -> objects.size() == 1);
  }

  private Term only(Term cell, String predicate) {
    return requireNonNull(requireNonNull(nodes.get(cell)).get(predicate)).get(0);
  }
}
