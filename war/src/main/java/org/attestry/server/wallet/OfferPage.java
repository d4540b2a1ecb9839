package org.attestry.server.wallet;

import jakarta.enterprise.context.RequestScoped;
import jakarta.faces.model.SelectItem;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.json.JsonObject;
import java.util.List;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;
import org.attestry.server.page.Form;
import org.attestry.server.page.Here;
import org.attestry.server.page.Say;
import org.attestry.server.page.Visitor;
import org.attestry.wallets.copy.Original;
import org.attestry.wallets.copy.Originals;
import org.attestry.wallets.copy.WalletFormat;
import org.attestry.wallets.offer.Offer;
import org.attestry.wallets.offer.OfferLinks;
import org.attestry.wallets.offer.Offers;
import org.attestry.wallets.profile.Profiles;
import org.jspecify.annotations.Nullable;

/** Lets a registrar hold a credential out to the wallet of someone at their desk. */
@Named
@RequestScoped
public class OfferPage {
  private String name = "";
  private @Nullable Made made;

  private final Originals originals;
  private final Offers offers;
  private final OfferLinks links;
  private final Profiles profiles;
  private final Visitor visitor;
  private final Form form;
  private final Here here;
  private final Say say;

  @Inject
  OfferPage(
      Originals originals,
      Offers offers,
      OfferLinks links,
      Profiles profiles,
      Visitor visitor,
      Form form,
      Here here,
      Say say) {
    this.originals = originals;
    this.offers = offers;
    this.links = links;
    this.profiles = profiles;
    this.visitor = visitor;
    this.form = form;
    this.here = here;
    this.say = say;
  }

  /** An offer, whose secret is shown only to its maker, and only this once. */
  public record Made(Scan scan, String txCode) {}

  public void open() {
    name = original().card().name();
  }

  public String getName() {
    return name;
  }

  public List<SelectItem> getChoices() {
    return WalletChoice.among(WalletFormat.all(profiles.of(visitor.project()))).stream()
        .map(choice -> new SelectItem(choice.name(), say.text("wallet." + choice.name())))
        .toList();
  }

  public @Nullable Made getMade() {
    return made;
  }

  public void offer() {
    WalletChoice chosen = WalletChoice.named(form.text("formats"));
    boolean txCode = form.isOn("txCode");
    form.attempt(
        () -> {
          if (txCode && chosen == WalletChoice.LEARNER) {
            throw Failure.invalid("The Learner Credential Wallet cannot ask for a code.");
          }
          JsonObject wanted =
              Documents.object()
                  .add("formats", Documents.array().add(chosen.format().toString()))
                  .add("txCode", txCode)
                  .build();
          Offer offer = offers.make(visitor.editor(), original(), Field.root(wanted));
          made = new Made(chosen.scan(links, offer), offer.txCode().orElse(""));
        });
  }

  private Original original() {
    return originals.ofCredential(visitor.project(), here.text("id"));
  }
}
