package org.attestry.requests.resolve;

import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonValue;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.attestry.identity.project.ProjectId;
import org.attestry.issuance.credential.CredentialId;
import org.attestry.kernel.json.Documents;
import org.attestry.types.library.Library;

/**
 * One thing that is known about a person. It is a leaf, with data and a signed credential, or else
 * a composite of children.
 *
 * @param type the name of a library type, or the id of a registered one
 * @param credential absent in a composite, and in a leaf that has yet to be signed
 */
public record Fact(
    UUID id,
    String type,
    JsonObject data,
    List<Fact> children,
    Optional<CredentialId> credential,
    Terms terms) {

  /** Who says so, how they know, and for how long it holds. */
  public record Terms(
      ProjectId issuer,
      String method,
      Instant issuedAt,
      Optional<Instant> expiresAt,
      boolean revoked) {
    public static final String DEFAULT_METHOD = "self_attested";

    public Terms at(Instant now) {
      return new Terms(issuer, method, now, expiresAt, revoked);
    }

    public Terms until(Optional<Instant> end) {
      return new Terms(issuer, method, issuedAt, end, revoked);
    }

    public Terms revoked(boolean is) {
      return new Terms(issuer, method, issuedAt, expiresAt, is);
    }
  }

  public boolean isLeaf() {
    return children.isEmpty();
  }

  /** This fact, then its children and theirs. */
  public Stream<Fact> family() {
    return isLeaf() ? Stream.of(this) : gather(new ArrayList<>()).stream();
  }

  public Stream<Fact> leaves() {
    return family().filter(Fact::isLeaf);
  }

  public boolean isRevoked() {
    return isLeaf() ? terms.revoked() : children.stream().allMatch(Fact::isRevoked);
  }

  public Fact with(List<Fact> others) {
    return new Fact(id, type, data, others, credential, terms);
  }

  public Fact with(Terms others) {
    return new Fact(id, type, data, children, credential, others);
  }

  public Fact signedAs(Optional<CredentialId> other) {
    return new Fact(id, type, data, children, other, terms);
  }

  /** Changes each member of the family, children first. */
  public Fact map(UnaryOperator<Fact> change) {
    return change.apply(
        isLeaf() ? this : with(children.stream().map(child -> child.map(change)).toList()));
  }

  /** With only the leaves that pass; empty if none does. */
  public Optional<Fact> keep(Predicate<Fact> leaf) {
    if (isLeaf()) {
      return leaf.test(this) ? Optional.of(this) : Optional.empty();
    }
    List<Fact> kept = new ArrayList<>();
    for (Fact child : children) {
      child.keep(leaf).ifPresent(kept::add);
    }
    return kept.isEmpty() ? Optional.empty() : Optional.of(with(kept));
  }

  public Optional<Fact> validAt(Instant now) {
    return keep(
        leaf -> !leaf.terms.revoked() && leaf.terms.expiresAt().map(now::isBefore).orElse(true));
  }

  /** The fields of all its leaves in one object. */
  public JsonObject merged() {
    JsonObjectBuilder merged = Documents.object();
    leaves().forEach(leaf -> leaf.data.forEach(merged::add));
    return merged.build();
  }

  /**
   * A leaf as the resolver gives it: its one field, with a date as YYYY-MM-DD, or else all its
   * data.
   */
  public JsonValue value() {
    return Library.valueOf(type, data);
  }

  private List<Fact> gather(List<Fact> family) {
    family.add(this);
    children.forEach(child -> child.gather(family));
    return family;
  }
}
