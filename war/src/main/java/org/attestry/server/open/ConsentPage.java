package org.attestry.server.open;

import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.json.JsonValue;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.time.Timestamps;
import org.attestry.requests.flow.Consent;
import org.attestry.requests.match.Input;
import org.attestry.requests.match.Refusal;
import org.attestry.requests.resolve.Match;
import org.attestry.server.page.Here;
import org.attestry.server.page.Say;
import org.attestry.server.page.Show;
import org.attestry.types.library.Library;
import org.attestry.types.library.LibraryType;
import org.jspecify.annotations.Nullable;

/** Where a holder enters their code and chooses what to share. Its pass travels in the form. */
@Named
@RequestScoped
public class ConsentPage {
  private String pass = "";
  private String message = "";
  private boolean codeSent;
  private Step step = Step.CODE;
  private Consent.@Nullable Visit visit;
  private List<Group> groups = List.of();
  private List<String> wanted = List.of();

  private final Consent consent;
  private final Here here;
  private final Show show;
  private final Say say;

  @Inject
  ConsentPage(Consent consent, Here here, Show show, Say say) {
    this.consent = consent;
    this.here = here;
    this.show = show;
    this.say = say;
  }

  /** What the page is for at present. */
  public enum Step {
    CODE,
    INPUTS,
    CHOICE,
    NOTHING,
    DONE
  }

  /** One fact that could be shared, with its parts. */
  public record Group(String title, List<Choice> choices) {
    public boolean single() {
      return choices.size() == 1;
    }
  }

  /** One value. */
  public record Choice(String name, String label, String value, boolean locked) {}

  public void handle() {
    String flow = getFlow();
    Optional<String> wayBack = consent.wayBack(flow, redirectUrl());
    pass = here.isPost() ? here.text("pass") : "";
    try {
      act(flow, here.isPost() ? here.text("act") : "");
    } catch (Failure refusal) {
      message = explain(refusal);
    }
    Consent.Visit now = consent.visit(flow, pass);
    visit = now;
    if (now.answered()) {
      step = Step.DONE;
      wayBack.filter(url -> here.isPost()).ifPresent(here::goTo);
    } else if (now.admitted()) {
      offer(flow);
    }
  }

  public Consent.@Nullable Visit getVisit() {
    return visit;
  }

  public String getFlow() {
    return here.text("flow").split("\\?", 2)[0];
  }

  public String getPass() {
    return pass;
  }

  public String getMessage() {
    return message;
  }

  public boolean isCodeSent() {
    return codeSent;
  }

  public Step getStep() {
    return step;
  }

  /** The inputs that could show who the visitor is. */
  public List<String> getWanted() {
    return wanted;
  }

  public List<Group> getGroups() {
    return groups;
  }

  /** Some clients append it with a second question mark. */
  private Optional<String> redirectUrl() {
    return here.parameter("redirectUrl")
        .or(() -> Stream.of(here.text("flow").split("\\?redirectUrl=", 2)).skip(1).findFirst());
  }

  private void act(String flow, String act) {
    switch (act) {
      case "send" -> {
        consent.sendCode(flow, pass, say.getLanguage());
        codeSent = true;
      }
      case "enter" -> {
        codeSent = true;
        pass = consent.enter(flow, pass, here.text("code"));
        codeSent = false;
      }
      case "supply" -> consent.supply(flow, pass, here.fields("birthDate", "ssn4"));
      case "share" ->
          consent.share(
              flow,
              pass,
              Set.copyOf(
                  List.of(
                      requireNonNullElse(
                          here.request().getParameterValues("share"), new String[0]))));
      case "nothing" -> consent.shareNothing(flow, pass);
      case "decline" -> consent.decline(flow);
      default -> {}
    }
  }

  private void offer(String flow) {
    try {
      groups =
          consent
              .offer(flow, pass)
              .matches()
              .map(
                  match ->
                      new Group(titleOf(match.key()), match.leaves().map(this::choice).toList()))
              .toList();
      step = groups.isEmpty() ? Step.NOTHING : Step.CHOICE;
    } catch (Failure refusal) {
      wanted =
          Refusal.INPUT_MISMATCH.is(refusal)
              ? Stream.of(Input.values()).map(Input::key).toList()
              : Documents.findItems(refusal.data(), "additionalInputs").stream()
                  .map(show::value)
                  .toList();
      step = wanted.isEmpty() ? Step.NOTHING : Step.INPUTS;
      if (Refusal.INPUT_MISMATCH.is(refusal)) {
        message = say.text("consent.mismatch");
      } else if (Refusal.TOO_MANY_INPUTS.is(refusal)) {
        message = explain(refusal);
      }
    }
  }

  private String explain(Failure refusal) {
    if (Refusal.WRONG_CODE.is(refusal)) {
      return say.text("consent.wrongCode");
    }
    if (Refusal.NO_CODE.is(refusal)) {
      return say.text("consent.noCode");
    }
    boolean tooMany = Refusal.TOO_MANY_CODES.is(refusal) || Refusal.TOO_MANY_INPUTS.is(refusal);
    return say.refusal(
        tooMany ? Failure.of(Failure.Kind.TOO_MANY_CALLS, refusal.getMessage()) : refusal);
  }

  /** The library's types have titles in every language; a project's own have only their names. */
  private String titleOf(String key) {
    return Library.find(
            key.substring(0, 1).toUpperCase(Locale.ROOT) + key.substring(1) + "Credential")
        .map(this::titleOf)
        .orElseGet(() -> show.words(key));
  }

  private String titleOf(LibraryType type) {
    return say.text("facts." + type.name());
  }

  private Choice choice(Match.Leaf leaf) {
    String label =
        Library.find(leaf.fact().type())
            .map(this::titleOf)
            .orElseGet(() -> show.words(leaf.path()));
    // The signed credential goes with all that it holds, so the holder sees all of it.
    JsonValue value = leaf.fact().data().size() > 1 ? leaf.fact().data() : leaf.fact().value();
    return new Choice(leaf.name(), label, written(value), leaf.locked());
  }

  private String written(JsonValue value) {
    if (JsonValue.TRUE.equals(value) || JsonValue.FALSE.equals(value)) {
      return say.text(JsonValue.TRUE.equals(value) ? "consent.yes" : "consent.no");
    }
    String text = show.value(value);
    return text.startsWith("data:image/")
        ? say.text("consent.picture")
        : Timestamps.day(text).map(say.getLanguage()::day).orElse(text);
  }
}
