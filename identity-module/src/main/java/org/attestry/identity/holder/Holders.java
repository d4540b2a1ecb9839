package org.attestry.identity.holder;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.Optional;
import org.attestry.identity.did.Did;
import org.attestry.identity.ethereum.Address;
import org.attestry.identity.ethereum.KeyPair;
import org.attestry.identity.project.ProjectId;
import org.attestry.kernel.sealing.Sealer;

/**
 * Gives recipients their DIDs. A custodial wallet's key is a keyed hash of the project and the
 * contact, so every node arrives at the same wallet without reading or writing a row.
 */
@Singleton
public class Holders {

  private final Sealer sealer;

  @Inject
  Holders(Sealer sealer) {
    this.sealer = sealer;
  }

  public Holder resolve(ProjectId project, Recipient recipient) {
    if (recipient instanceof Recipient.Custodial custodial) {
      return new Holder(
          Did.of(custodial.chain(), wallet(project, custodial.contact())),
          Optional.of(custodial.contact()));
    }
    return new Holder(((Recipient.Identified) recipient).did(), Optional.empty());
  }

  public Address wallet(ProjectId project, Contact contact) {
    return new KeyPair(sealer.keyedHash("wallet", project + "/" + contact.canonical())).address();
  }

  /** What rows are found by, in hex. It is the same for one address on every chain. */
  public String lookup(Did did) {
    return did.address().map(this::lookup).orElseGet(() -> sealer.keyedHex("holder", did.value()));
  }

  public String lookup(Address address) {
    return sealer.keyedHex("holder", address.lowerCase());
  }

  public String lookup(ProjectId project, Contact contact) {
    return lookup(wallet(project, contact));
  }
}
