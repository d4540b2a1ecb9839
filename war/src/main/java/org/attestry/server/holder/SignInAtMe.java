package org.attestry.server.holder;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.util.Optional;
import org.attestry.identity.holder.Contact;
import org.attestry.issuance.credential.StoredCredential;
import org.attestry.issuance.desk.SelfService;
import org.attestry.issuance.link.HolderLinks;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.mail.Mailer;
import org.attestry.server.page.Here;
import org.attestry.server.page.Say;

/** The first half of {@code /me}: an email, and the code that proves it. */
@Named
@RequestScoped
public class SignInAtMe {
  private String attempt = "";
  private String problem = "";

  private final SelfService service;
  private final HolderSession session;
  private final HolderLinks links;
  private final Mailer mailer;
  private final Here here;
  private final Say say;

  @Inject
  SignInAtMe(
      SelfService service,
      HolderSession session,
      HolderLinks links,
      Mailer mailer,
      Here here,
      Say say) {
    this.service = service;
    this.session = session;
    this.links = links;
    this.mailer = mailer;
    this.here = here;
    this.say = say;
  }

  /** Empty text until a code was asked for. */
  public String getAttempt() {
    return attempt;
  }

  public String getProblem() {
    return problem;
  }

  public boolean isPossible() {
    return mailer.isConfigured();
  }

  /** The certificate whose page has sent them here. */
  Optional<StoredCredential> cameFrom() {
    return here.parameter(HolderSession.CAME_FROM).flatMap(links::follow);
  }

  void sendCode() {
    attempt = here.text("attempt");
    try {
      attempt = service.sendCode(Contact.email(here.text("email")), cameFrom(), say.getLanguage());
    } catch (Failure failure) {
      problem =
          failure.kind() == Failure.Kind.INVALID ? say.text("me.badEmail") : say.refusal(failure);
    }
  }

  void enterCode() {
    attempt = here.text("attempt");
    service
        .signIn(attempt, here.text("code"))
        .ifPresentOrElse(
            begun -> {
              session.begin(begun);
              here.goTo(here.url());
            },
            () -> problem = say.text("me.wrongCode"));
  }
}
