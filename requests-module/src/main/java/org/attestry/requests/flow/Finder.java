package org.attestry.requests.flow;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.attestry.identity.holder.Contact;
import org.attestry.identity.project.ProjectId;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.sharing.Reading;
import org.attestry.requests.match.Holding;
import org.attestry.requests.match.Holdings;
import org.attestry.requests.match.Identification;
import org.attestry.requests.match.PersonMatcher;
import org.attestry.requests.match.Refusal;
import org.attestry.requests.policy.Policies;
import org.attestry.requests.policy.Policy;
import org.attestry.requests.resolve.Fact;
import org.attestry.requests.resolve.Resolution;
import org.attestry.requests.resolve.Resolver;
import org.attestry.requests.risk.Histories;
import org.attestry.requests.risk.History;

/**
 * Works out what a flow would disclose now. Nothing is kept, so what is revoked meanwhile is gone.
 */
@Singleton
class Finder {

  private final Policies policies;
  private final Holdings holdings;
  private final Histories histories;
  private final PersonMatcher matcher;
  private final Clock clock;

  @Inject
  Finder(
      Policies policies,
      Holdings holdings,
      Histories histories,
      PersonMatcher matcher,
      Clock clock) {
    this.policies = policies;
    this.holdings = holdings;
    this.histories = histories;
    this.matcher = matcher;
    this.clock = clock;
  }

  /**
   * The person's answer.
   *
   * @param email theirs, if any project has one
   */
  record Found(Resolution resolution, Optional<Contact> email) {}

  /**
   * What is known before anyone is looked up.
   *
   * @param histories what the asker has lately done with each identifier
   * @param own the asker's own holdings, still sealed if their rows have been read at all
   */
  record Background(Policy policy, Map<Contact, History> histories, Reading<List<Holding>> own) {}

  /**
   * If the asker's last policy had it look people up at once and among its own records only, those
   * rows come in the same round trip. Whether they are used is decided by the policy as it is now.
   */
  Background background(ProjectId asker, Ask ask) {
    Reading<List<Holding>> own =
        holdings.reading(ask.whom().proved(), asker, Set.of(asker), ask.requests());
    Reading<Background> background =
        policies
            .reading(asker)
            .with(
                histories.reading(asker, ask.whom().all()),
                (policy, known) -> new Background(policy, known, own));
    boolean likely =
        policies
            .lastSeen(asker)
            .filter(
                policy -> policy.oneClick().flow() == Policy.Mode.API && policy.trusts().isEmpty())
            .isPresent();
    return (likely ? background.alongside(own) : background).get();
  }

  Found find(Flow flow) {
    return find(flow, background(flow.asker, flow.ask));
  }

  Found find(Flow flow, Background known) {
    Policy policy = known.policy();
    Map<ProjectId, Boolean> visible = policies.visibleTo(flow.asker, policy);
    List<Holding> open =
        (visible.size() == 1 ? known.own().get() : all(flow.asker, flow.ask, visible))
            .stream()
                .filter(
                    holding ->
                        flow.grants.open(holding, visible.getOrDefault(holding.owner(), true)))
                .toList();
    boolean always =
        policy.oneClick().additionalInputs() == Policy.Inputs.ALWAYS
            && flow.kind != Flow.Kind.MATCH_AND_SHARE;
    try {
      List<Holding> person =
          matcher.identify(
              new PersonMatcher.Claim(flow.asker, flow.ask.whom(), flow.inputs, always),
              open,
              requireNonNull(known.histories().get(flow.ask.whom().proved())));
      return new Found(
          requireMet(resolve(flow, Identification.factsOf(person))), person.get(0).email());
    } catch (RuntimeException e) {
      throw Failure.behind(e)
          .<RuntimeException>map(failure -> Refusal.withSignals(failure, flow.signals))
          .orElse(e);
    }
  }

  /**
   * Whether the holder could share something that meets the requests. An owner who wants consent is
   * tried alone: joined with the asker's records, a match would confirm the email that joins them.
   */
  boolean couldMatch(ProjectId asker, Ask ask, Policy policy) {
    Map<ProjectId, Boolean> visible = policies.visibleTo(asker, policy);
    Predicate<List<Fact>> meets =
        facts -> {
          Resolution resolution = Resolver.resolve(facts, ask.requests(), clock.instant());
          return resolution.unmet().isEmpty() && !resolution.leaves().isEmpty();
        };
    return all(asker, ask, visible).stream()
        .collect(
            Collectors.groupingBy(
                holding -> visible.getOrDefault(holding.owner(), true) ? holding.owner() : asker))
        .values()
        .stream()
        .anyMatch(group -> PersonMatcher.anyoneMeets(group, ask.whom().email(), meets));
  }

  List<Holding> all(ProjectId asker, Ask ask, Map<ProjectId, Boolean> visible) {
    return holdings.reading(ask.whom().proved(), asker, visible.keySet(), ask.requests()).get();
  }

  static Resolution requireMet(Resolution resolution) {
    if (!resolution.unmet().isEmpty()) {
      throw Refusal.MANDATORY_UNMET.because(
          "Mandatory credentials are missing: " + String.join(", ", resolution.unmet()));
    }
    return resolution;
  }

  /** After the holder's answer, only the very values that they saw and agreed to. */
  private Resolution resolve(Flow flow, List<Fact> facts) {
    if (flow.answer != Flow.Answer.SHARED) {
      return Resolver.resolve(facts, flow.ask.requests(), clock.instant());
    }
    Predicate<Fact> agreed =
        leaf ->
            flow.shared.stream()
                .anyMatch(name -> name.endsWith("/" + leaf.credential().orElseThrow().value()));
    return Resolver.resolve(
            facts.stream().flatMap(fact -> fact.keep(agreed).stream()).toList(),
            flow.ask.requests(),
            clock.instant())
        .keep(leaf -> flow.shared.contains(leaf.name()));
  }
}
