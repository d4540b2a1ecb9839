package org.attestry.server.wallet;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import org.attestry.identity.holder.Contact;
import org.attestry.kernel.failure.Failure;
import org.attestry.server.page.Here;
import org.attestry.server.page.Say;
import org.attestry.wallets.vci.Authorizations;
import org.jspecify.annotations.Nullable;

/** The authorization endpoint, where a wallet's owner proves their email or phone by a code. */
@Named
@RequestScoped
public class AuthorizePage {
  private Authorizations.@Nullable Visit visit;
  private String attempt = "";
  private String message = "";

  private final Authorizations authorizations;
  private final Here here;
  private final Say say;

  @Inject
  AuthorizePage(Authorizations authorizations, Here here, Say say) {
    this.authorizations = authorizations;
    this.here = here;
    this.say = say;
  }

  public void handle() {
    String request = here.text("request_uri");
    visit = authorizations.visit(request, here.text("client_id"));
    if (here.isPost()) {
      try {
        act(request);
      } catch (Failure refusal) {
        message = say.refusal(refusal);
      }
    }
  }

  public Authorizations.@Nullable Visit getVisit() {
    return visit;
  }

  /** Empty text until a code has been asked for. */
  public String getAttempt() {
    return attempt;
  }

  public String getMessage() {
    return message;
  }

  private void act(String request) {
    attempt = here.text("attempt");
    if (here.text("act").equals("decline")) {
      here.goTo(authorizations.decline(request));
    } else if (attempt.isEmpty()) {
      attempt = authorizations.sendCode(request, contact(), say.getLanguage());
    } else {
      authorizations
          .enter(request, attempt, here.text("code"))
          .ifPresentOrElse(here::goTo, () -> message = say.text("consent.wrongCode"));
    }
  }

  private Contact contact() {
    try {
      return Contact.emailOrPhone(here.text("contact"));
    } catch (Failure neither) {
      throw Failure.invalid(say.text("wallet.notAContact"));
    }
  }
}
