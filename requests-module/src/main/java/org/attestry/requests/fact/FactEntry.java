package org.attestry.requests.fact;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.attestry.issuance.credential.CredentialId;
import org.attestry.requests.resolve.Fact;

/**
 * A stored top-level fact.
 *
 * @param revision counts its changes
 * @param former the credentials that it had before them, which erasure has to reach too
 */
public record FactEntry(
    UUID row, UUID person, int position, int revision, Fact fact, List<CredentialId> former) {
  public List<CredentialId> credentials() {
    List<CredentialId> ids = new ArrayList<>();
    fact.family().forEach(member -> member.credential().ifPresent(ids::add));
    return ids;
  }

  FactEntry with(Fact same) {
    return new FactEntry(row, person, position, revision, same, former);
  }

  /** With the leaves of these credentials marked as revoked. */
  FactEntry revoking(Set<CredentialId> revoked) {
    return revoked.isEmpty() ? this : with(fact.map(member -> marked(member, revoked)));
  }

  /** The credentials that it has now and the other fact has not. */
  List<CredentialId> replacedBy(Fact changed) {
    return credentials().stream().filter(id -> !with(changed).credentials().contains(id)).toList();
  }

  FactEntry next(Fact changed) {
    return new FactEntry(
        row,
        person,
        position,
        revision + 1,
        changed,
        Stream.concat(former.stream(), replacedBy(changed).stream()).toList());
  }

  private static Fact marked(Fact member, Set<CredentialId> revoked) {
    boolean isRevoked = member.credential().filter(revoked::contains).isPresent();
    return member.with(member.terms().revoked(isRevoked));
  }
}
