package org.attestry.wallets.offer;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import org.attestry.formats.format.Inquiry;
import org.attestry.formats.jsonld.PinnedContexts;
import org.attestry.formats.source.DocumentSource;
import org.attestry.formats.verify.AnyVerifier;
import org.attestry.formats.verify.Verdict;
import org.attestry.identity.project.Actor;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.storage.Transactions;
import org.attestry.wallets.copy.Copies;
import org.attestry.wallets.copy.HolderKey;
import org.attestry.wallets.copy.Original;
import org.attestry.wallets.copy.Originals;
import org.attestry.wallets.copy.WalletFormat;
import org.attestry.wallets.key.IssuerNames;
import org.attestry.wallets.profile.Profiles;

/**
 * The VC-API exchange of the Learner Credential Wallet, which speaks no OpenID4VCI: the wallet
 * signs a challenge with its DID, and gets a credential whose subject that DID is.
 */
@Singleton
public class Exchanges {
  private static final String PRESENTATION = "verifiablePresentation";

  private final Offers offers;
  private final OfferLinks links;
  private final Originals originals;
  private final Copies copies;
  private final Profiles profiles;
  private final IssuerNames names;
  private final Transactions transactions;
  private final Clock clock;

  @Inject
  Exchanges(
      Offers offers,
      OfferLinks links,
      Originals originals,
      Copies copies,
      Profiles profiles,
      IssuerNames names,
      Transactions transactions,
      Clock clock) {
    this.offers = offers;
    this.links = links;
    this.originals = originals;
    this.copies = copies;
    this.profiles = profiles;
    this.names = names;
    this.transactions = transactions;
    this.clock = clock;
  }

  public JsonObject protocols(String handle) {
    return Documents.object()
        .add("protocols", Documents.object().add("vcapi", links.exchangeUrl(open(handle))))
        .build();
  }

  /** An empty message asks what to sign. A bare presentation gets a bare one back. */
  public JsonObject step(String handle, JsonObject message) {
    Offer offer = open(handle);
    String domain = names.url(offer.project());
    Optional<JsonObject> wrapped = Documents.findObject(message, PRESENTATION);
    if (wrapped.isPresent()) {
      return Documents.object()
          .add(PRESENTATION, deliver(offer, holderOf(wrapped.get(), offer, Optional.of(domain))))
          .build();
    }
    if (message.containsKey("proof")) {
      return deliver(offer, holderOf(message, offer, Optional.empty()));
    }
    if (!message.isEmpty()) {
      throw Failure.invalid("expected an empty object, or a signed " + PRESENTATION);
    }
    return Documents.object()
        .add(
            "verifiablePresentationRequest",
            Documents.object()
                .add(
                    "query",
                    Documents.array().add(Documents.object().add("type", "DIDAuthentication")))
                .add("challenge", links.challenge(offer))
                .add("domain", domain))
        .build();
  }

  private Offer open(String handle) {
    return offers
        .open(OfferLinks.EXCHANGE, handle)
        .filter(offer -> offer.hasExchange() && offer.isOpen(clock.instant()))
        .filter(offer -> !profiles.of(offer.project()).haip())
        .orElseThrow(Exchanges::gone);
  }

  private HolderKey holderOf(JsonObject presentation, Offer offer, Optional<String> domain) {
    Verdict verdict =
        new AnyVerifier(DocumentSource.NONE, List.of())
            .verify(
                presentation,
                Inquiry.at(clock).answering(Optional.of(links.challenge(offer)), domain));
    if (!verdict.isValid()) {
      throw Failure.invalid("the presentation does not verify: " + verdict.error().orElse(""));
    }
    return HolderKey.of(verdict.holder().orElse(""));
  }

  private JsonObject deliver(Offer offer, HolderKey key) {
    Original original = originals.open(Actor.wallet(offer.project()), offer.source());
    Copies.Copy copy =
        original.card().isFact()
            ? copies.sign(original, WalletFormat.LDP_VC, List.of(key)).get(0)
            : copies.signBadge(original, key);
    transactions.run(
        () -> {
          if (!offers.redeem(offer.id(), "")) {
            throw gone();
          }
          copies.keep(original, List.of(copy));
          offers.collected(original, WalletFormat.LDP_VC, Optional.of(offer.id()));
        });
    return Documents.object()
        .add("@context", Documents.array().add(PinnedContexts.CREDENTIALS_V2))
        .add("type", Documents.array().add("VerifiablePresentation"))
        .add("verifiableCredential", Documents.array().add(copy.credential()))
        .build();
  }

  private static Failure gone() {
    return Failure.notFound("There is no such offer, or it has been used or has expired");
  }
}
