package org.attestry.requests.flow;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Clock;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.attestry.identity.project.Projects;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Field;
import org.attestry.kernel.storage.Ids;
import org.attestry.kernel.text.Language;
import org.attestry.requests.match.Input;
import org.attestry.requests.match.Refusal;
import org.attestry.requests.policy.Policies;
import org.attestry.requests.resolve.Match;
import org.attestry.requests.resolve.Resolution;
import org.attestry.types.form.FormFields;

/**
 * The holder's side of a flow. Whoever enters a right code gets a pass, and sees only what their
 * own codes have opened: the asker knows one code too, and must not see what the holder's others
 * open.
 */
@Singleton
public class Consent {

  private final Flows flows;
  private final Finder finder;
  private final CodeSender sender;
  private final Policies policies;
  private final Projects projects;
  private final Clock clock;

  @Inject
  Consent(
      Flows flows,
      Finder finder,
      CodeSender sender,
      Policies policies,
      Projects projects,
      Clock clock) {
    this.flows = flows;
    this.finder = finder;
    this.sender = sender;
    this.policies = policies;
    this.projects = projects;
    this.clock = clock;
  }

  /**
   * What the page shows to one visitor.
   *
   * @param hosted whether the first code comes from the asker
   * @param admitted whether this visitor has entered a right code
   * @param partners whether a further code could open partners' facts
   */
  public record Visit(
      String asker,
      Ask ask,
      boolean hosted,
      boolean admitted,
      boolean answered,
      boolean partners) {}

  public Visit visit(String id, String pass) {
    Flow flow = get(id);
    return new Visit(
        projects.get(flow.asker).name(),
        flow.ask,
        flow.kind == Flow.Kind.HOSTED,
        flow.isHeldWith(pass),
        flow.answer != Flow.Answer.NONE_YET,
        policies.visibleTo(flow.asker, policies.of(flow.asker)).containsValue(true));
  }

  /** Where the holder goes afterwards: the flow's own URL, or else one that came with the link. */
  public Optional<String> wayBack(String id, Optional<String> fromLink) {
    Flow flow = get(id);
    String parameter = flow.kind == Flow.Kind.HOSTED ? "identityUuid=" : "sharedCredentialsUuid=";
    return flow.ask
        .redirectUrl()
        .or(() -> fromLink.map(policies.of(flow.asker)::requireRedirectable))
        .map(
            url -> {
              String[] parts = URI.create(url).toASCIIString().split("#", 2);
              return parts[0]
                  + (parts[0].contains("?") ? "&" : "?")
                  + parameter
                  + flow.id
                  + (parts.length > 1 ? "#" + parts[1] : "");
            });
  }

  public void sendCode(String id, String pass) {
    sendCode(id, pass, Language.ENGLISH);
  }

  public void sendCode(String id, String pass, Language language) {
    flows.change(
        get(id),
        flow -> {
          requireOpen(flow, flow.kind == Flow.Kind.MATCH_AND_SHARE || flow.isHeldWith(pass));
          Grants held = flow.grants;
          flow.grants = flow.isHeldWith(pass) ? held : Grants.NONE;
          Optional<Failure> refusal = sender.send(flow, language);
          flow.grants = held;
          return refusal;
        });
  }

  /** Gives the visitor's pass. */
  public String enter(String id, String pass, String code) {
    return flows.change(
            get(id),
            flow -> {
              requireOpen(flow, true);
              Grants before = flow.grants;
              boolean sameVisitor = flow.isHeldWith(pass);
              flow.grants = sameVisitor ? before : Grants.NONE;
              Optional<Failure> refusal = flow.enter(code, clock.instant());
              if (refusal.isPresent()) {
                flow.grants = before;
              } else {
                // A new one even for the same visitor, whose old pass the asker may have put into
                // their browser.
                flow.pass = HexFormat.of().formatHex(Ids.randomBytes(16));
                flow.inputs = sameVisitor ? flow.inputs : flow.ask.inputs();
              }
              return refusal;
            })
        .pass;
  }

  public void supply(String id, String pass, Field form) {
    Map<Input, String> inputs = Input.read(form);
    form.finish();
    flows.update(get(id), flow -> requireOpen(flow, flow.isHeldWith(pass)).inputs = inputs);
  }

  /** What could be shared. Throws the refusal that the asker would get. */
  public Resolution offer(String id, String pass) {
    Flow flow = get(id);
    return finder.find(requireOpen(flow, flow.isHeldWith(pass))).resolution();
  }

  /**
   * Shares the chosen values, by their {@link Match.Leaf#name names}. Those that cannot be withheld
   * have to be among them.
   */
  public void share(String id, String pass, Set<String> chosen) {
    Resolution offer = offer(id, pass);
    if (offer.leaves().stream().anyMatch(leaf -> leaf.locked() && !chosen.contains(leaf.name()))) {
      throw Failure.invalid("The facts have changed since the page was shown; look at them again");
    }
    offer
        .matches()
        .filter(
            match ->
                match.locked() && match.leaves().noneMatch(leaf -> chosen.contains(leaf.name())))
        .findFirst()
        .ifPresent(
            match -> {
              throw Failure.invalid(
                  "Some part of this is required: " + FormFields.inWords(match.key()));
            });
    Set<String> names =
        Finder.requireMet(offer.keep(leaf -> chosen.contains(leaf.name()))).leaves().stream()
            .map(Match.Leaf::name)
            .collect(Collectors.toSet());
    answer(id, pass, Flow.Answer.SHARED, names);
  }

  /** Ends a flow that has nothing to offer, so that the asker gets the reason. */
  public void shareNothing(String id, String pass) {
    answer(id, pass, Flow.Answer.SHARED, Set.of());
  }

  public void decline(String id) {
    flows.update(get(id), flow -> requireOpen(flow, true).answer = Flow.Answer.DECLINED);
  }

  private void answer(String id, String pass, Flow.Answer answer, Set<String> names) {
    flows.update(
        get(id),
        flow -> {
          requireOpen(flow, flow.isHeldWith(pass)).answer = answer;
          flow.shared = names;
          if (names.isEmpty()) {
            // Not even the kind of error may tell the asker that a partner knows this person.
            flow.grants = Grants.NONE.plus(Grants.ASKERS);
          }
        });
  }

  private Flow get(String id) {
    return flows.get(id, flow -> flow.kind.hasPage());
  }

  private static Flow requireOpen(Flow flow, boolean admitted) {
    if (flow.answer != Flow.Answer.NONE_YET) {
      throw Failure.of(Failure.Kind.CONFLICT, "This request has been answered already");
    }
    if (!admitted) {
      throw Refusal.NO_CODE.because("Enter your code first");
    }
    return flow;
  }
}
