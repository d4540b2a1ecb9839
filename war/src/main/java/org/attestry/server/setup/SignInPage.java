package org.attestry.server.setup;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.time.Duration;
import org.attestry.identity.project.Projects;
import org.attestry.identity.user.SignIns;
import org.attestry.identity.user.User;
import org.attestry.kernel.rest.KeylessCallLimit;
import org.attestry.kernel.settings.Secret;
import org.attestry.server.page.Form;
import org.attestry.server.page.Here;
import org.attestry.server.page.Visitor;

/** The way in, and out. */
@Named
@RequestScoped
public class SignInPage {

  private final SignIns signIns;
  private final Projects projects;
  private final KeylessCallLimit clients;
  private final Visitor visitor;
  private final Form form;
  private final Here here;

  @Inject
  SignInPage(
      SignIns signIns,
      Projects projects,
      KeylessCallLimit clients,
      Visitor visitor,
      Form form,
      Here here) {
    this.signIns = signIns;
    this.projects = projects;
    this.clients = clients;
    this.visitor = visitor;
    this.form = form;
    this.here = here;
  }

  public void signIn() {
    boolean allowed =
        form.attempt(
            () ->
                signIns
                    .signIn(
                        clients.client(here.request()),
                        form.text("name"),
                        new Secret(form.text("password")))
                    .ifPresentOrElse(
                        this::admit,
                        () -> form.getMessages().add("The name or the password is wrong.")));
    if (!allowed) {
      here.external().setResponseStatus(429);
      here.external().setResponseHeader("Retry-After", String.valueOf(SignIns.WINDOW.toSeconds()));
    }
  }

  public void signOut() {
    here.external().invalidateSession();
    here.goTo("sign-in");
  }

  private void admit(User user) {
    here.request().changeSessionId();
    here.external().setSessionMaxInactiveInterval((int) Duration.ofHours(8).toSeconds());
    visitor.signIn(user, projects.first());
    here.goTo("overview");
  }
}
