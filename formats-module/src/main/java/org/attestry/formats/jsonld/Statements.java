package org.attestry.formats.jsonld;

import static java.util.Objects.requireNonNull;
import static org.attestry.formats.jsonld.Leaves.child;
import static org.attestry.formats.jsonld.Leaves.keyword;
import static org.attestry.formats.jsonld.Leaves.reference;
import static org.attestry.formats.jsonld.Leaves.requireIri;
import static org.attestry.formats.jsonld.Leaves.requireOnly;

import com.apicatalog.jsonld.context.ActiveContext;
import com.apicatalog.jsonld.context.TermDefinition;
import jakarta.json.JsonArray;
import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.attestry.formats.codec.Members;
import org.attestry.formats.rdf.Quad;
import org.attestry.formats.rdf.Term;
import org.attestry.formats.source.Fetches;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;

/**
 * Turns a compact JSON-LD document into statements in one pass, and refuses whatever would not
 * become one. It also refuses the forms that scatter a node or leave keys unsigned, which the data
 * model's compact form has no use for: {@code @reverse}, {@code @included}, {@code @nest}, {@code
 * @graph}, {@code @index}, and maps by id or type.
 */
final class Statements {
  static final String TYPE = Term.RDF + "type";
  static final String FIRST = Term.RDF + "first";
  static final String REST = Term.RDF + "rest";
  static final Term NIL = new Term.Iri(Term.RDF + "nil");

  private static final int MAX_QUADS = 10_000;
  private static final Set<String> VALUE_KEYWORDS =
      Set.of("@value", "@type", "@language", "@direction");
  private static final Set<String> CONTAINERS = Set.of("@set", "@list", "@graph", "@language");
  private static final TermDefinition PLAIN = new TermDefinition(false, false, false);

  private final Fetches fetches;
  private final Set<Quad> quads = new LinkedHashSet<>();
  private final List<JsonValue> contexts = new ArrayList<>();
  private final Leaves leaves = new Leaves();

  /** The member whose values are being read, and the graph that their statements go into. */
  private record Slot(ActiveContext context, String name, Term graph) {
    TermDefinition term() {
      return context.getTerm(name).orElse(PLAIN);
    }

    Slot in(Term other) {
      return new Slot(context, name, other);
    }
  }

  Statements(Fetches fetches) {
    this.fetches = fetches;
  }

  Graph of(JsonObject document) {
    List<Term> root = object(document, new Slot(Contexts.EMPTY, "", Term.DEFAULT_GRAPH), "");
    if (root.size() != 1 || quads.isEmpty()) {
      throw Failure.invalid("expected a document that describes one thing");
    }
    return new Graph(root.get(0), quads, contexts, leaves.rounded());
  }

  private List<Term> values(JsonValue value, Slot slot, String path) {
    fetches.budget().spend(10 + path.length() / 8, "reading it as RDF");
    if (value instanceof JsonArray items) {
      List<Term> terms = new ArrayList<>();
      for (int index = 0; index < items.size(); index++) {
        terms.addAll(values(items.get(index), slot, path + "/" + index));
      }
      return terms;
    }
    if (value instanceof JsonObject members) {
      return object(members, slot, path);
    }
    if (JsonValue.NULL.equals(value)) {
      return List.of();
    }
    ActiveContext context = scoped(slot.context(), slot.term(), Contexts.Scope.PROPERTY, path);
    return List.of(leaves.scalar(value, context, context.getTerm(slot.name()).orElse(PLAIN), path));
  }

  private List<Term> object(JsonObject members, Slot slot, String path) {
    ActiveContext outer = contextOf(members, slot, path);
    ActiveContext context = withTypeScopes(members, outer, path);
    Map<String, String> keywords = new HashMap<>();
    Map<String, String> properties = new LinkedHashMap<>();
    for (String name : members.keySet()) {
      String iri = Contexts.expand(context, name, true);
      if (!iri.startsWith("@")) {
        properties.put(name, iri);
      } else if (!name.equals("@context") && keywords.put(iri, name) != null) {
        throw Failure.invalid(child(path, name), "stands for " + iri + " as another member does");
      }
    }
    if (keywords.containsKey("@value")) {
      requireOnly(VALUE_KEYWORDS, keywords, properties.keySet(), path);
      return List.of(leaves.valueObject(members, keywords, outer, path));
    }
    for (String container : List.of("@list", "@set")) {
      String name = keywords.get(container);
      if (name != null) {
        requireOnly(Set.of(container), keywords, properties.keySet(), path);
        JsonValue items = requireNonNull(members.get(name));
        return container.equals("@set")
            ? values(items, slot, child(path, name))
            : List.of(list(items, slot, child(path, name)));
      }
    }
    requireOnly(Set.of("@id", "@type"), keywords, Set.of(), path);
    Term node = node(members, keywords, outer, new Slot(context, "", slot.graph()), path);
    properties.forEach(
        (name, iri) -> {
          String at = child(path, name);
          requireIri(iri, name, at);
          var inner = new Slot(context, name, slot.graph());
          for (Term object : property(requireNonNull(members.get(name)), inner, at)) {
            add(new Quad(node, iri, object, slot.graph()));
          }
        });
    return List.of(node);
  }

  /** A type's context reaches its own node's values and references, but no node below it. */
  private ActiveContext contextOf(JsonObject members, Slot slot, String path) {
    ActiveContext context = slot.context();
    if (context.getPreviousContext() != null && !isValueOrReference(members, context)) {
      context = context.getPreviousContext();
    }
    context = scoped(context, slot.term(), Contexts.Scope.PROPERTY, path);
    JsonValue own = members.get("@context");
    if (own == null) {
      return context;
    }
    contexts.add(own);
    ActiveContext from = context;
    return Failure.at(
        path + "/@context",
        () ->
            Contexts.apply(
                from, Inlining.of(own, fetches), Contexts.Scope.DOCUMENT, fetches.budget()));
  }

  private static boolean isValueOrReference(JsonObject members, ActiveContext context) {
    for (String name : members.keySet()) {
      String keyword = keyword(context, name);
      if (keyword.equals("@value") || (keyword.equals("@id") && members.size() == 1)) {
        return true;
      }
    }
    return false;
  }

  private ActiveContext withTypeScopes(JsonObject members, ActiveContext outer, String path) {
    ActiveContext context = outer;
    for (String name : members.keySet()) {
      if (keyword(outer, name).equals("@type")) {
        for (String type : new TreeSet<>(Members.texts(members, name))) {
          context = scoped(context, outer.getTerm(type).orElse(PLAIN), Contexts.Scope.TYPE, path);
        }
      }
    }
    return context;
  }

  private ActiveContext scoped(
      ActiveContext from, TermDefinition term, Contexts.Scope scope, String path) {
    return term.hasLocalContext()
        ? Failure.at(
            path, () -> Contexts.apply(from, term.getLocalContext(), scope, fetches.budget()))
        : from;
  }

  private Term node(
      JsonObject members, Map<String, String> keywords, ActiveContext outer, Slot in, String path) {
    String id = keywords.get("@id");
    Term node =
        id == null
            ? new Term.Blank("node" + path)
            : reference(requireNonNull(members.get(id)), in.context(), false, child(path, id));
    String type = keywords.get("@type");
    if (type != null) {
      for (JsonValue name : Documents.findOneOrMany(members, type)) {
        add(new Quad(node, TYPE, reference(name, outer, true, child(path, type)), in.graph()));
      }
    }
    return node;
  }

  private List<Term> property(JsonValue value, Slot slot, String path) {
    TermDefinition term = slot.term();
    if (term.isReverseProperty() || !CONTAINERS.containsAll(term.getContainerMapping())) {
      throw Failure.invalid(path, "reverse properties and maps by index, id or type are not read");
    }
    if ("@json".equals(term.getTypeMapping())) {
      Term literal = Leaves.json(value, path);
      return List.of(
          term.hasContainerMapping("@list") ? chain(List.of(literal), slot, path) : literal);
    }
    if (JsonValue.NULL.equals(value)) {
      return List.of();
    }
    if (term.hasContainerMapping("@language") && value instanceof JsonObject languages) {
      return Leaves.languageMap(languages, slot.context(), term, path);
    }
    if (term.hasContainerMapping("@list") && Documents.find(value, "@list").isEmpty()) {
      return List.of(list(value, slot, path));
    }
    return term.hasContainerMapping("@graph")
        ? graphs(value, slot, path)
        : values(value, slot, path);
  }

  private List<Term> graphs(JsonValue value, Slot slot, String path) {
    List<JsonValue> items = Documents.findOneOrMany(value);
    List<Term> graphs = new ArrayList<>();
    for (int index = 0; index < items.size(); index++) {
      String at = path + "/" + index;
      Term graph = new Term.Blank("graph" + at);
      int before = quads.size();
      if (items.get(index) instanceof JsonObject members) {
        object(members, slot.in(graph), value instanceof JsonArray ? at : path);
      }
      if (quads.size() == before && !JsonValue.NULL.equals(items.get(index))) {
        throw Failure.invalid(at, "expected an object with members, as nothing else is signed");
      }
      if (quads.size() > before) {
        graphs.add(graph);
      }
    }
    return graphs;
  }

  private Term list(JsonValue value, Slot slot, String path) {
    List<JsonValue> items = Documents.findOneOrMany(value);
    List<Term> terms = new ArrayList<>();
    for (int index = 0; index < items.size(); index++) {
      JsonValue item = items.get(index);
      String at = path + "/" + index;
      terms.addAll(
          item instanceof JsonArray ? List.of(list(item, slot, at)) : values(item, slot, at));
    }
    return chain(terms, slot, path);
  }

  private Term chain(List<Term> terms, Slot slot, String path) {
    Term rest = NIL;
    for (int index = terms.size() - 1; index >= 0; index--) {
      Term cell = new Term.Blank("cell" + path + "/" + index);
      add(new Quad(cell, FIRST, terms.get(index), slot.graph()));
      add(new Quad(cell, REST, rest, slot.graph()));
      rest = cell;
    }
    return rest;
  }

  private void add(Quad quad) {
    fetches.budget().spend(50 + quad.length() / 2, "reading it as RDF");
    if (quads.add(quad) && quads.size() > MAX_QUADS) {
      throw Failure.invalid("it makes more than the limit of " + MAX_QUADS + " statements");
    }
  }
}
