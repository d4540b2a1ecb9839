package org.attestry.wallets.vci;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.attestry.identity.holder.Contact;
import org.attestry.identity.holder.Holders;
import org.attestry.identity.project.Actor;
import org.attestry.identity.project.ProjectId;
import org.attestry.issuance.credential.Credentials;
import org.attestry.kernel.failure.Failure;
import org.attestry.templates.template.TemplateId;
import org.attestry.wallets.copy.Card;
import org.attestry.wallets.copy.Cards;
import org.attestry.wallets.copy.Original;
import org.attestry.wallets.copy.Originals;
import org.attestry.wallets.copy.Source;
import org.attestry.wallets.offer.Addressees;
import org.attestry.wallets.offer.Configuration;
import org.attestry.wallets.offer.Offer;
import org.attestry.wallets.offer.Offers;

/** Finds what an authorization request would give to the owner of a contact. */
@Singleton
class Holdings {
  private static final int MOST = 20;

  private final Offers offers;
  private final Originals originals;
  private final Addressees addressees;
  private final Credentials credentials;
  private final Holders holders;
  private final Cards cards;

  @Inject
  Holdings(
      Offers offers,
      Originals originals,
      Addressees addressees,
      Credentials credentials,
      Holders holders,
      Cards cards) {
    this.offers = offers;
    this.originals = originals;
    this.addressees = addressees;
    this.credentials = credentials;
    this.holders = holders;
    this.cards = cards;
  }

  List<String> namesOf(Pushed request) {
    return cardsOf(request)
        .flatMap(key -> cards.find(request.issuer().project(), key).stream())
        .map(Card::name)
        .toList();
  }

  /** The newest first. */
  List<Original> of(Pushed request, Contact contact) {
    ProjectId project = request.issuer().project();
    if (!addressees.provesOne(project, contact)) {
      return List.of();
    }
    Stream<Source> sources =
        request.offer().isPresent()
            ? request.offer().flatMap(offers::find).map(Offer::source).stream()
            : credentials
                .validOf(
                    List.of(holders.lookup(project, contact)),
                    cardsOf(request).map(key -> new TemplateId(UUID.fromString(key))).toList(),
                    MOST)
                .stream()
                .map(record -> new Source(record.template().toString(), record.id().toString()));
    return sources
        .flatMap(source -> open(project, source).stream())
        .filter(original -> original.contact().equals(Optional.of(contact)))
        .toList();
  }

  private Optional<Original> open(ProjectId project, Source source) {
    try {
      return Optional.of(originals.open(Actor.server(project), source));
    } catch (Failure failure) {
      if (failure.kind() == Failure.Kind.UNAVAILABLE) {
        throw failure;
      }
      return Optional.empty();
    }
  }

  private static Stream<String> cardsOf(Pushed request) {
    return request.wanted().stream().map(Configuration::card).distinct();
  }
}
