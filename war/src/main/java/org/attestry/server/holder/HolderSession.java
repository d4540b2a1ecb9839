package org.attestry.server.holder;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;
import org.attestry.issuance.credential.StoredCredential;
import org.attestry.issuance.desk.SelfService;
import org.attestry.issuance.link.HolderLinks;
import org.attestry.server.page.Cookies;
import org.attestry.server.page.Here;
import org.attestry.server.page.Once;

/** Whether this browser has signed in at {@code /me}, and as whom. */
@RequestScoped
public class HolderSession {
  /** The parameter of {@code /me} that holds the last part of a certificate's link. */
  static final String CAME_FROM = "c";

  private static final String COOKIE = "attestry-holder";

  private final Supplier<Optional<SelfService.Session>> session = Once.of(this::resume);

  private final SelfService service;
  private final HolderLinks links;
  private final Cookies cookies;
  private final Here here;

  @Inject
  HolderSession(SelfService service, HolderLinks links, Cookies cookies, Here here) {
    this.service = service;
    this.links = links;
    this.cookies = cookies;
    this.here = here;
  }

  public boolean holds(StoredCredential stored) {
    return current().filter(known -> service.holds(known.email(), stored)).isPresent();
  }

  /** Leads through the sign-in, and back to the certificate. */
  public String signInUrl(StoredCredential stored) {

    return here.request().getContextPath()
        + "/me?"
        + CAME_FROM
        + "="
        + tokenOf(stored)
        + here.chosenLanguage("&");
  }

  /** Its page, at the address by which this browser has come, to which the cookie belongs. */
  String pathOf(StoredCredential stored) {
    return here.request().getContextPath() + "/c/" + tokenOf(stored) + here.chosenLanguage("?");
  }

  Optional<SelfService.Session> current() {
    return session.get();
  }

  void begin(SelfService.Session begun) {
    cookies.set(COOKIE, begun.handle(), "/", SelfService.SESSION);
  }

  void end() {
    current().ifPresent(service::signOut);
    cookies.set(COOKIE, "", "/", Duration.ZERO);
  }

  private String tokenOf(StoredCredential stored) {
    String link = links.urlOf(stored);
    return link.substring(link.lastIndexOf('/') + 1);
  }

  private Optional<SelfService.Session> resume() {
    return cookies.values(COOKIE::equals).stream().findFirst().flatMap(service::resume);
  }
}
