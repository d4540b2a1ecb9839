package org.attestry.server.wallet;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.util.List;
import org.attestry.identity.holder.Contact;
import org.attestry.identity.project.Projects;
import org.attestry.issuance.credential.Credentials;
import org.attestry.issuance.credential.Details;
import org.attestry.issuance.credential.StoredCredential;
import org.attestry.issuance.link.HolderLinks;
import org.attestry.kernel.failure.Failure;
import org.attestry.server.page.Here;
import org.attestry.server.page.Say;
import org.attestry.templates.template.Templates;
import org.attestry.wallets.offer.HolderOffers;
import org.attestry.wallets.offer.OfferLinks;
import org.jspecify.annotations.Nullable;

/** Below a holder's link: proves their email or phone by a code, and then shows an offer. */
@Named
@RequestScoped
public class AddToWalletPage {
  private String name = "";
  private String issuer = "";
  private String certificateUrl = "";
  private String channel = "";
  private List<WalletChoice> choices = List.of();
  private String attempt = "";
  private String message = "";
  private @Nullable Scan scan;

  private final HolderLinks links;
  private final Credentials credentials;
  private final Templates templates;
  private final Projects projects;
  private final HolderOffers offers;
  private final OfferLinks offerLinks;
  private final Here here;
  private final Say say;

  @Inject
  AddToWalletPage(
      HolderLinks links,
      Credentials credentials,
      Templates templates,
      Projects projects,
      HolderOffers offers,
      OfferLinks offerLinks,
      Here here,
      Say say) {
    this.links = links;
    this.credentials = credentials;
    this.templates = templates;
    this.projects = projects;
    this.offers = offers;
    this.offerLinks = offerLinks;
    this.here = here;
    this.say = say;
  }

  public void handle() {
    StoredCredential stored =
        links
            .follow(String.valueOf(here.request().getAttribute("token")))
            .filter(found -> found.link().closedAt().isEmpty())
            .orElseThrow(
                () ->
                    Failure.notFound(
                        "There is no credential at this link. Check that it was copied whole."));
    say.prefer(credentials.detailsOf(stored).flatMap(Details::locale));
    name = templates.at(stored.template(), stored.firstIssuedAt()).name();
    issuer = projects.get(stored.project()).name();
    certificateUrl = links.urlOf(stored);
    channel = offers.channel(stored).map(Contact.Kind::name).orElse("");
    choices = WalletChoice.among(offers.formats(stored));
    if (here.isPost() && !channel.isEmpty()) {
      try {
        act(stored);
      } catch (Failure refusal) {
        message = say.refusal(refusal);
      }
    }
  }

  public String getName() {
    return name;
  }

  public String getIssuer() {
    return issuer;
  }

  public String getCertificateUrl() {
    return certificateUrl;
  }

  /** The kind of contact that a code goes to; empty text if the holder cannot make an offer. */
  public String getChannel() {
    return channel;
  }

  public List<WalletChoice> getChoices() {
    return choices;
  }

  public WalletChoice getChosen() {
    return WalletChoice.named(here.text("wallet"));
  }

  /** Empty text until a code has been sent. */
  public String getAttempt() {
    return attempt;
  }

  public String getMessage() {
    return message;
  }

  public @Nullable Scan getScan() {
    return scan;
  }

  private void act(StoredCredential stored) {
    attempt = here.text("attempt");
    if (here.text("act").equals("send")) {
      attempt = offers.sendCode(stored, say.getLanguage());
      return;
    }
    WalletChoice chosen = getChosen();
    offers
        .offer(stored, attempt, here.text("code"), chosen.format())
        .ifPresentOrElse(
            offer -> scan = chosen.scan(offerLinks, offer),
            () -> message = say.text("consent.wrongCode"));
  }
}
