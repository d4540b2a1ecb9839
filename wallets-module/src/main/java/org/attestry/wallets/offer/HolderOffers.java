package org.attestry.wallets.offer;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import java.util.List;
import java.util.Optional;
import org.attestry.identity.holder.Contact;
import org.attestry.identity.project.Actor;
import org.attestry.issuance.code.ContactCodes;
import org.attestry.issuance.credential.StoredCredential;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;
import org.attestry.kernel.text.Language;
import org.attestry.wallets.copy.Original;
import org.attestry.wallets.copy.Originals;
import org.attestry.wallets.copy.WalletFormat;
import org.attestry.wallets.profile.Profiles;

/**
 * Lets a holder make their own offer. Anyone may have their link, so they prove a contact first.
 */
@Singleton
public class HolderOffers {
  private final Originals originals;
  private final Addressees addressees;
  private final ContactCodes codes;
  private final Offers offers;
  private final Profiles profiles;

  @Inject
  HolderOffers(
      Originals originals,
      Addressees addressees,
      ContactCodes codes,
      Offers offers,
      Profiles profiles) {
    this.originals = originals;
    this.addressees = addressees;
    this.codes = codes;
    this.offers = offers;
    this.profiles = profiles;
  }

  /** Where a code would go; empty if the holder cannot make an offer. */
  public Optional<Contact.Kind> channel(StoredCredential stored) {
    try {
      return Optional.of(addressees.require(open(stored)).kind());
    } catch (Failure failure) {
      if (failure.kind() != Failure.Kind.CONFLICT) {
        throw failure;
      }
      return Optional.empty();
    }
  }

  /** Gives the attempt that the code has to come back with. */
  public String sendCode(StoredCredential stored, Language language) {
    return codes.send(
        new ContactCodes.Claim(
            stored.project(), addressees.require(open(stored)), purposeOf(stored), true, language));
  }

  /** The formats that a holder can choose among. */
  public List<WalletFormat> formats(StoredCredential stored) {
    return WalletFormat.all(profiles.of(stored.project()));
  }

  /** Empty if the code is wrong. A wallet takes every format of an offer, so it has one. */
  public Optional<Offer> offer(
      StoredCredential stored, String attempt, String code, WalletFormat format) {
    Original original = open(stored);
    JsonObject wanted =
        Documents.object().add("formats", Documents.array().add(format.toString())).build();
    return codes
        .enter(purposeOf(stored), attempt, code)
        .map(
            proved ->
                offers.make(new Actor(stored.project(), "holder"), original, Field.root(wanted)));
  }

  private Original open(StoredCredential stored) {
    return originals.ofCredential(stored.project(), stored.id().toString());
  }

  private static String purposeOf(StoredCredential stored) {
    return "offer of " + stored.id();
  }
}
