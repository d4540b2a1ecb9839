package org.attestry.server.wallet;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import org.attestry.identity.project.Projects;
import org.attestry.kernel.json.Words;
import org.attestry.server.page.Cookies;
import org.attestry.server.page.Here;
import org.attestry.wallets.present.Browsers;
import org.attestry.wallets.present.Presentation;
import org.attestry.wallets.present.RequestObjects;
import org.jspecify.annotations.Nullable;

/** Shows a business's request to a holder, and takes their browser back from the wallet. */
@Named
@RequestScoped
public class PresentPage {
  private static final String PASS = "attestry-present-";
  private static final Duration PASS_LIFE = Duration.ofMinutes(15);

  private @Nullable Request request;

  private final Browsers browsers;
  private final RequestObjects requests;
  private final Projects projects;
  private final Cookies cookies;
  private final Here here;
  private final Clock clock;

  @Inject
  PresentPage(
      Browsers browsers,
      RequestObjects requests,
      Projects projects,
      Cookies cookies,
      Here here,
      Clock clock) {
    this.browsers = browsers;
    this.requests = requests;
    this.projects = projects;
    this.cookies = cookies;
    this.here = here;
    this.clock = clock;
  }

  /** What the page shows. */
  public record Request(
      String asker, String purpose, String status, boolean sameDevice, Scan scan) {}

  public void handle() {
    Optional<String> returned = here.parameter("response_code");
    if (returned.isPresent()) {
      here.goTo(browsers.comeBack(returned.get(), cookies.values(name -> name.startsWith(PASS))));
      return;
    }
    Presentation presentation = browsers.atPage(here.text("request"));
    browsers
        .admit(presentation)
        .ifPresent(pass -> cookies.set(PASS + presentation.id(), pass, "/present", PASS_LIFE));
    request =
        new Request(
            projects.get(presentation.project()).name(),
            presentation.purpose().orElse(""),
            Words.of(presentation.status(clock.instant())),
            browsers.isSameDevice(presentation),
            Scan.of(presentation, requests, browsers));
  }

  public @Nullable Request getRequest() {
    return request;
  }
}
