package org.attestry.formats.rdf;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.attestry.formats.codec.Budget;
import org.attestry.formats.codec.Sha;
import org.attestry.kernel.failure.Failure;
import org.jspecify.annotations.Nullable;

/**
 * RDF Dataset Canonicalization (RDFC-1.0), with a limit to its work. It is our own because
 * titanium-rdfc counts a blank node that is related twice only once, and so labels some
 * presentations unlike the libraries that sign them.
 */
public final class Canonicalizer {
  private static final String TASK = "canonicalising its graph";
  private static final int MAX_DEPTH = 256;
  private static final int HASH_STEPS = 20;

  private final Map<String, List<Quad>> mentions = new LinkedHashMap<>();
  private final Map<String, String> firstDegree = new HashMap<>();
  private final Map<String, String> canonical = new HashMap<>();
  private final Sha sha;
  private final Budget budget;

  /** A hash, and the temporary labels that were given on the way to it, in their order. */
  private record Labelling(String hash, Map<String, String> labels) {}

  private Canonicalizer(Sha sha, Budget budget) {
    this.sha = sha;
    this.budget = budget;
  }

  /** The canonical N-Quads. */
  public static String text(Set<Quad> quads, Sha sha, Budget budget) {
    Map<String, String> labels = labels(quads, sha, budget);
    return quads.stream()
        .map(quad -> quad.line(label -> requireNonNull(labels.get(label))))
        .sorted(Quad.ORDER)
        .collect(Collectors.joining());
  }

  /** For each blank node's label, its canonical one: {@code c14n0} and so on. */
  public static Map<String, String> labels(Set<Quad> quads, Sha sha, Budget budget) {
    var canonicalizer = new Canonicalizer(sha, budget);
    for (Quad quad : quads) {
      canonicalizer.note(quad.subject(), quad);
      canonicalizer.note(quad.object(), quad);
      canonicalizer.note(quad.graph(), quad);
    }
    return canonicalizer.label();
  }

  private void note(Term term, Quad quad) {
    if (term instanceof Term.Blank) {
      List<Quad> quads = mentions.computeIfAbsent(term.value(), unused -> new ArrayList<>());
      if (quads.isEmpty() || !quads.get(quads.size() - 1).equals(quad)) {
        quads.add(quad);
      }
    }
  }

  private Map<String, String> label() {
    Map<String, List<String>> byHash = new TreeMap<>();
    mentions.forEach(
        (node, quads) -> {
          String hash =
              sha.hex(
                  quads.stream()
                      .map(quad -> quad.line(label -> label.equals(node) ? "a" : "z"))
                      .sorted(Quad.ORDER)
                      .collect(Collectors.joining()));
          firstDegree.put(node, hash);
          byHash.computeIfAbsent(hash, unused -> new ArrayList<>()).add(node);
        });
    byHash.values().stream().filter(nodes -> nodes.size() == 1).forEach(it -> issue(it.get(0)));
    for (List<String> alike : byHash.values()) {
      alike.stream()
          .filter(node -> !canonical.containsKey(node))
          .map(node -> hashNDegree(node, Map.of(node, "b0"), 0))
          .sorted(Comparator.comparing(Labelling::hash))
          .toList()
          .forEach(result -> result.labels().keySet().forEach(this::issue));
    }
    return canonical;
  }

  private void issue(String node) {
    canonical.putIfAbsent(node, "c14n" + canonical.size());
  }

  private Labelling hashNDegree(String node, Map<String, String> given, int depth) {
    if (depth > MAX_DEPTH) {
      throw Failure.invalid(TASK + " goes deeper than the limit of " + MAX_DEPTH + " blank nodes");
    }
    var data = new StringBuilder();
    Map<String, String> labels = given;
    for (var group : related(node, given).entrySet()) {
      String[] order = group.getValue().stream().sorted().toArray(String[]::new);
      Labelling chosen = null;
      do {
        chosen = better(chosen, order, labels, depth);
      } while (permute(order));
      data.append(group.getKey()).append(chosen.hash());
      labels = chosen.labels();
    }
    return new Labelling(sha.hex(data.toString()), labels);
  }

  /** The neighbours by their hashes. One that is related twice stands twice. */
  private Map<String, List<String>> related(String node, Map<String, String> labels) {
    Map<String, List<String>> related = new TreeMap<>();
    for (Quad quad : requireNonNull(mentions.get(node))) {
      budget.spend(HASH_STEPS + quad.predicate().length() / 8, TASK);
      List<Term> terms = List.of(quad.subject(), quad.object(), quad.graph());
      for (int position = 0; position < terms.size(); position++) {
        String other = terms.get(position).value();
        if (terms.get(position) instanceof Term.Blank && !other.equals(node)) {
          String label = canonical.getOrDefault(other, labels.get(other));
          String hash =
              sha.hex(
                  "sog".charAt(position)
                      + (position == 2 ? "" : "<" + quad.predicate() + ">")
                      + (label == null ? firstDegree.get(other) : "_:" + label));
          related.computeIfAbsent(hash, unused -> new ArrayList<>()).add(other);
        }
      }
    }
    return related;
  }

  /** The lesser of the path that is chosen so far and the one through the nodes in this order. */
  private Labelling better(
      @Nullable Labelling chosen, String[] order, Map<String, String> given, int depth) {
    budget.spend(HASH_STEPS + 4L * (given.size() + order.length), TASK);
    Map<String, String> labels = new LinkedHashMap<>(given);
    List<String> unseen = new ArrayList<>();
    var path = new StringBuilder();
    for (String node : order) {
      if (!canonical.containsKey(node) && labels.putIfAbsent(node, "b" + labels.size()) == null) {
        unseen.add(node);
      }
      path.append("_:").append(canonical.getOrDefault(node, labels.get(node)));
    }
    for (String node : unseen) {
      if (chosen != null && path.toString().compareTo(chosen.hash()) > 0) {
        return chosen;
      }
      Labelling result = hashNDegree(node, labels, depth + 1);
      path.append("_:").append(labels.get(node)).append('<').append(result.hash()).append('>');
      labels = result.labels();
    }
    return chosen == null || path.toString().compareTo(chosen.hash()) < 0
        ? new Labelling(path.toString(), labels)
        : chosen;
  }

  /** Steps to the next order, as in a dictionary; false after the last. */
  private static boolean permute(String[] order) {
    int pivot = order.length - 2;
    while (pivot >= 0 && order[pivot].compareTo(order[pivot + 1]) >= 0) {
      pivot--;
    }
    if (pivot < 0) {
      return false;
    }
    int successor = order.length - 1;
    while (order[successor].compareTo(order[pivot]) <= 0) {
      successor--;
    }
    List<String> view = Arrays.asList(order);
    Collections.swap(view, pivot, successor);
    Collections.reverse(view.subList(pivot + 1, order.length));
    return true;
  }
}
