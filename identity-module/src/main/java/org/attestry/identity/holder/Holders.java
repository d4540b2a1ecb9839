package org.attestry.identity.holder;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import java.time.Clock;
import java.util.HexFormat;
import java.util.Optional;
import org.attestry.identity.did.Did;
import org.attestry.identity.ethereum.Address;
import org.attestry.identity.ethereum.KeyPair;
import org.attestry.identity.project.ProjectId;
import org.attestry.kernel.sealing.Sealer;

/**
 * Gives recipients their DIDs. A custodial wallet's key is a keyed hash of the project and the
 * contact, so every node arrives at the same wallet without reading or locking a row.
 */
@Singleton
public class Holders {
  private final EntityManager entities;
  private final Sealer sealer;
  private final Clock clock;

  @Inject
  Holders(EntityManager entities, Sealer sealer, Clock clock) {
    this.entities = entities;
    this.sealer = sealer;
    this.clock = clock;
  }

  /** Stores nothing. */
  public Holder resolve(ProjectId project, Recipient recipient) {
    if (recipient instanceof Recipient.Custodial custodial) {
      Contact contact = custodial.contact();
      var wallet = new KeyPair(sealer.keyedHash("wallet", project + "/" + contact.canonical()));
      return new Holder(Did.of(custodial.chain(), wallet.address()), Optional.of(contact));
    }
    return new Holder(((Recipient.Identified) recipient).did(), Optional.empty());
  }

  /** What rows are found by. It is the same for one address on every chain. */
  public byte[] lookup(Did did) {
    return sealer.keyedHash("holder", did.address().map(Address::lowerCase).orElse(did.value()));
  }

  /** Notes whose a custodial wallet is, in the caller's transaction. */
  public void remember(ProjectId project, Holder holder) {
    holder.contact().ifPresent(contact -> insert(project, lookup(holder.did()), contact));
  }

  private void insert(ProjectId project, byte[] lookup, Contact contact) {
    String place = "custodial_holder/" + HexFormat.of().formatHex(lookup);
    entities
        .createNativeQuery(
            "insert into custodial_holder (lookup, project_id, sealed_contact, created_at)"
                + " values (?, ?, ?, ?) on conflict do nothing")
        .setParameter(1, lookup)
        .setParameter(2, project.value())
        .setParameter(3, sealer.seal(contact.canonical().getBytes(UTF_8), place))
        .setParameter(4, clock.millis())
        .executeUpdate();
  }
}
