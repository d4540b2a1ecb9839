package org.attestry.server.holder;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.attestry.identity.holder.Contact;
import org.attestry.identity.project.Actor;
import org.attestry.identity.project.Projects;
import org.attestry.issuance.credential.Credentials;
import org.attestry.issuance.credential.Standing;
import org.attestry.issuance.credential.StoredCredential;
import org.attestry.issuance.desk.NameRequests;
import org.attestry.issuance.desk.SelfService;
import org.attestry.issuance.link.LinkChanges;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.text.Language;
import org.attestry.server.page.Here;
import org.attestry.server.page.Once;
import org.attestry.server.page.Say;
import org.attestry.types.form.FormFields;

/** What was issued to a holder's email, and what they can do about it. */
@Named
@RequestScoped
public class MePage {
  private static final Set<String> NOTICES = Set.of("asked", "closed", "opened");
  private static final Pattern GIVEN =
      Pattern.compile("(?i)(.*\\.)?(first|given|fore)[ _-]?names?");
  private static final Pattern FAMILY = Pattern.compile("(?i)(.*\\.)?(last|family|sur)[ _-]?name");

  private final Supplier<List<Held>> held = Once.of(this::list);
  private String problem = "";

  private final SelfService service;
  private final HolderSession session;
  private final SignInAtMe signIn;
  private final Credentials credentials;
  private final NameRequests names;
  private final LinkChanges links;
  private final Projects projects;
  private final Here here;
  private final Say say;
  private final Clock clock;

  @Inject
  MePage(
      SelfService service,
      HolderSession session,
      SignInAtMe signIn,
      Credentials credentials,
      NameRequests names,
      LinkChanges links,
      Projects projects,
      Here here,
      Say say,
      Clock clock) {
    this.service = service;
    this.session = session;
    this.signIn = signIn;
    this.credentials = credentials;
    this.names = names;
    this.links = links;
    this.projects = projects;
    this.here = here;
    this.say = say;
    this.clock = clock;
  }

  /**
   * One of their credentials.
   *
   * @param name empty text if it bears none
   * @param parts of the name, if they may ask for it to be corrected
   */
  public record Held(
      StoredCredential stored,
      String title,
      String issuer,
      String name,
      Standing standing,
      String path,
      List<NamePart> parts,
      Optional<Asked> asked) {}

  /** An input for a claim that the name is made of. */
  public record NamePart(String input, String label, String value) {}

  /** The name that they have asked for. */
  public record Asked(String name, boolean declined) {}

  public void handle() {
    String act = here.isPost() ? here.text("act") : "";
    if (here.isPost()
        && String.valueOf(here.request().getHeader("Sec-Fetch-Site")).endsWith("-site")) {
      throw Failure.of(Failure.Kind.FORBIDDEN, "This form was sent by another site");
    }
    Optional<SelfService.Session> current = session.current();
    if (act.equals("send")) {
      signIn.sendCode();
    } else if (act.equals("enter")) {
      signIn.enterCode();
    } else if (act.isEmpty()) {
      signIn
          .cameFrom()
          .filter(session::holds)
          .ifPresent(stored -> here.goTo(session.pathOf(stored)));
    } else if (current.filter(known -> known.sentForm(here.text("token"))).isPresent()) {
      act(act, current.get().email());
    } else {
      problem = say.text("me.ended");
    }
  }

  public boolean isSignedIn() {
    return session.current().isPresent();
  }

  public SelfService.Session getSession() {
    return session.current().orElseThrow();
  }

  public List<Held> getHeld() {
    return held.get();
  }

  public String getProblem() {
    return problem.isEmpty() ? signIn.getProblem() : problem;
  }

  public String getNotice() {
    return !here.isPost() && NOTICES.contains(here.text("done"))
        ? say.text("me.done." + here.text("done"))
        : "";
  }

  /** For a certificate's page, which leads here if its holder can do anything here. */
  public boolean serves(StoredCredential stored) {
    return signIn.isPossible() && service.lists(stored);
  }

  public List<Language> getLanguages() {
    return Language.CODES.stream().map(code -> new Language(code, "")).toList();
  }

  private void act(String act, Contact email) {
    if (act.equals("leave")) {
      session.end();
      here.goTo(here.parameter("done").isPresent() ? here.with("done", "") : here.url());
      return;
    }
    StoredCredential stored =
        service.issuedTo(email).stream()
            .filter(own -> own.id().value().toString().equals(here.text("id")))
            .findFirst()
            .orElseThrow(() -> Credentials.unknown(here.text("id")));
    switch (act) {
      case "ask" -> askForName(stored);
      case "close" -> {
        links.close(actorFor(stored), stored.id());
        here.goTo(here.with("done", "closed"));
      }
      case "open" -> {
        links.replace(actorFor(stored), stored.id());
        here.goTo(here.with("done", "opened"));
      }
      default -> throw Failure.invalid("/act", "expected ask, close, open or leave");
    }
  }

  private void askForName(StoredCredential stored) {
    try {
      names.ask(actorFor(stored), stored.id(), field -> here.text("name." + field));
      here.goTo(here.with("done", "asked"));
    } catch (RuntimeException e) {
      Failure failure = Failure.behind(e).orElseThrow(() -> e);
      problem = say.text(failure.kind() == Failure.Kind.INVALID ? "me.badName" : "errors.conflict");
    }
  }

  private List<Held> list() {
    return session.current().stream()
        .flatMap(known -> service.issuedTo(known.email()).stream())
        .map(this::show)
        .toList();
  }

  private Held show(StoredCredential stored) {
    credentials.disclose(actorFor(stored), stored);
    Map<String, String> parts = names.partsOf(stored);
    return new Held(
        stored,
        credentials.templateOf(stored).name(),
        projects.get(stored.project()).name(),
        credentials.holderNameOf(stored).orElse(""),
        stored.standing(clock.instant()),
        session.pathOf(stored),
        parts.entrySet().stream()
            .map(
                part ->
                    new NamePart(
                        "name." + part.getKey(),
                        parts.size() == 1 ? say.text("me.name") : labelOf(part.getKey()),
                        part.getValue()))
            .toList(),
        names
            .of(stored.id())
            .map(
                request ->
                    new Asked(names.nameAfter(stored, request.claims()), request.declined())));
  }

  private String labelOf(String field) {
    if (GIVEN.matcher(field).matches()) {
      return say.text("me.givenName");
    }
    return FAMILY.matcher(field).matches() ? say.text("me.familyName") : FormFields.inWords(field);
  }

  private static Actor actorFor(StoredCredential stored) {
    return new Actor(stored.project(), "the holder");
  }
}
