package org.attestry.server.wallet;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.time.Clock;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Words;
import org.attestry.requests.flow.WalletAnswers;
import org.attestry.server.open.ConsentPage;
import org.attestry.server.page.Here;
import org.attestry.server.page.Say;
import org.attestry.wallets.present.Browsers;
import org.attestry.wallets.present.Presentation;
import org.attestry.wallets.present.RequestObjects;
import org.attestry.wallets.present.WalletConsent;
import org.jspecify.annotations.Nullable;

/** The consent page's "Use my wallet". It acts before that page reads where the flow stands. */
@Named
@RequestScoped
public class ConsentWallet {
  private String handle = "";
  private String message = "";
  private @Nullable Scan scan;

  private final ConsentPage page;
  private final WalletConsent consent;
  private final WalletAnswers flows;
  private final RequestObjects requests;
  private final Browsers browsers;
  private final Here here;
  private final Say say;
  private final Clock clock;

  @Inject
  ConsentWallet(
      ConsentPage page,
      WalletConsent consent,
      WalletAnswers flows,
      RequestObjects requests,
      Browsers browsers,
      Here here,
      Say say,
      Clock clock) {
    this.page = page;
    this.consent = consent;
    this.flows = flows;
    this.requests = requests;
    this.browsers = browsers;
    this.here = here;
    this.say = say;
    this.clock = clock;
  }

  public void handle() {
    if (!here.isPost() || !here.text("act").equals("wallet")) {
      return;
    }
    String pass = here.text("pass");
    try {
      handle = here.parameter("wallet").orElseGet(() -> consent.begin(page.getFlow(), pass));
      consent
          .resume(page.getFlow(), pass, handle)
          .ifPresentOrElse(this::show, () -> message = say.text("wallet.expired"));
    } catch (Failure refusal) {
      message = say.refusal(refusal);
    }
  }

  public boolean isOffered() {
    return flows.isOpen(page.getFlow(), page.getPass());
  }

  /** What the form brings back, while a wallet's answer is awaited. */
  public String getHandle() {
    return handle;
  }

  public String getMessage() {
    return message;
  }

  public @Nullable Scan getScan() {
    return scan;
  }

  private void show(Presentation presentation) {
    Presentation.Status status = presentation.status(clock.instant());
    if (status == Presentation.Status.WAITING) {
      scan = Scan.of(presentation, requests, browsers);
    } else if (status != Presentation.Status.VERIFIED) {
      message = say.text("wallet." + Words.of(status));
    }
  }
}
