package org.attestry.server.holder;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.attestry.issuance.credential.StoredCredential;
import org.attestry.issuance.desk.SelfService;
import org.attestry.issuance.link.HolderLinks;
import org.attestry.kernel.settings.Settings;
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
  private final Settings settings;
  private final Here here;

  @Inject
  HolderSession(SelfService service, HolderLinks links, Settings settings, Here here) {
    this.service = service;
    this.links = links;
    this.settings = settings;
    this.here = here;
  }

  public boolean holds(StoredCredential stored) {
    return current().filter(known -> service.holds(known.email(), stored)).isPresent();
  }

  /** Leads through the sign-in, and back to the certificate. */
  public String signInUrl(StoredCredential stored) {
    String link = links.urlOf(stored);
    return here.request().getContextPath()
        + "/me?"
        + CAME_FROM
        + "="
        + link.substring(link.lastIndexOf('/') + 1);
  }

  Optional<SelfService.Session> current() {
    return session.get();
  }

  void begin(SelfService.Session begun) {
    setCookie(begun.handle(), SelfService.SESSION);
  }

  void end() {
    current().ifPresent(service::signOut);
    setCookie("", Duration.ZERO);
  }

  private Optional<SelfService.Session> resume() {
    return Stream.ofNullable(here.request().getCookies())
        .flatMap(Stream::of)
        .filter(cookie -> cookie.getName().equals(COOKIE))
        .findFirst()
        .flatMap(cookie -> service.resume(cookie.getValue()));
  }

  private void setCookie(String value, Duration life) {
    here.external()
        .addResponseHeader(
            "Set-Cookie",
            "%s=%s; Path=%s/; Max-Age=%s; HttpOnly; SameSite=Lax%s"
                .formatted(
                    COOKIE,
                    value,
                    here.request().getContextPath(),
                    life.toSeconds(),
                    settings.baseUrl().getScheme().equals("https") ? "; Secure" : ""));
  }
}
