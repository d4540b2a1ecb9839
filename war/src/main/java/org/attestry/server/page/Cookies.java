package org.attestry.server.page;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.servlet.http.Cookie;
import java.time.Duration;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.attestry.kernel.settings.Settings;

/**
 * The cookies of pages that have no session. No script reads them, and no other site's form sends
 * them.
 */
@Singleton
public class Cookies {
  private final Settings settings;
  private final Here here;

  @Inject
  Cookies(Settings settings, Here here) {
    this.settings = settings;
    this.here = here;
  }

  public List<String> values(Predicate<String> named) {
    return Stream.ofNullable(here.request().getCookies())
        .flatMap(Stream::of)
        .filter(cookie -> named.test(cookie.getName()))
        .map(Cookie::getValue)
        .toList();
  }

  /** The path is below the base URL's. */
  public void set(String name, String value, String path, Duration life) {
    here.external()
        .addResponseHeader(
            "Set-Cookie",
            "%s=%s; Path=%s; Max-Age=%s; HttpOnly; SameSite=Lax%s"
                .formatted(
                    name,
                    value,
                    here.request().getContextPath() + path,
                    life.toSeconds(),
                    settings.baseUrl().getScheme().equals("https") ? "; Secure" : ""));
  }
}
