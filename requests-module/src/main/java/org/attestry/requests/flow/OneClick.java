package org.attestry.requests.flow;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.attestry.identity.project.Actor;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;
import org.attestry.kernel.storage.Ids;
import org.attestry.kernel.storage.SharedCommits;
import org.attestry.kernel.storage.Transactions;
import org.attestry.requests.match.Input;
import org.attestry.requests.match.Refusal;
import org.attestry.requests.policy.Policies;
import org.attestry.requests.policy.Policy;
import org.attestry.requests.risk.ContactEvent;
import org.attestry.requests.risk.Histories;
import org.attestry.requests.risk.RiskAssessor;

/** The asker's side of the three 1-Click flows. */
@Singleton
public class OneClick {

  private final Policies policies;
  private final RiskAssessor assessor;
  private final Histories histories;
  private final Finder finder;
  private final Flows flows;
  private final Disclosure disclosure;
  private final ConsentPages pages;
  private final Transactions transactions;
  private final SharedCommits shared;
  private final Clock clock;

  @Inject
  OneClick(
      Policies policies,
      RiskAssessor assessor,
      Histories histories,
      Finder finder,
      Flows flows,
      Disclosure disclosure,
      ConsentPages pages,
      Transactions transactions,
      SharedCommits shared,
      Clock clock) {
    this.policies = policies;
    this.assessor = assessor;
    this.histories = histories;
    this.finder = finder;
    this.flows = flows;
    this.disclosure = disclosure;
    this.pages = pages;
    this.transactions = transactions;
    this.shared = shared;
    this.clock = clock;
  }

  /** Starts a flow of the project's kind, and gives the members that this kind answers with. */
  public JsonObjectBuilder start(Actor asker, Ask ask) {
    Policy policy = policies.of(asker.project());
    return start(asker, ask, policy, Flow.Kind.valueOf(policy.oneClick().flow().name()));
  }

  /** The entity at once, as in the flow {@code api}, whatever the project's own flow is. */
  public JsonObject tryOut(Actor asker, Ask ask) {
    return start(asker, ask, policies.of(asker.project()), Flow.Kind.API)
        .build()
        .getJsonObject("identity");
  }

  /**
   * The entity, once the identifier is proved and, where there is a page, the holder has agreed.
   */
  public JsonObject read(Actor asker, String id, Optional<String> code) {
    Flow flow = proved(asker, id, code);
    Finder.Found found = finder.find(flow);
    transactions.run(() -> disclosure.audit(asker, flow, found.resolution()));
    return disclosure.entity(flow, found);
  }

  /** The same, with other inputs in place of those that were given before. */
  public JsonObject supply(Actor asker, String id, Field body) {
    Map<Input, String> inputs = Input.read(body);
    Optional<String> code = body.get("code").textOrDigits();
    body.finish();
    Flow known = proved(asker, id, code);
    if (!inputs.isEmpty() && !known.kind.hasPage()) {
      flows.update(known, flow -> flow.inputs = inputs);
    }
    return read(asker, id, Optional.empty());
  }

  private JsonObjectBuilder start(Actor asker, Ask ask, Policy policy, Flow.Kind kind) {
    ask.redirectUrl()
        .ifPresent(url -> Failure.at("/redirectUrl", () -> policy.requireRedirectable(url)));
    RiskAssessor.Assessment risk = assessor.assess(asker.project(), policy.oneClick(), ask.whom());
    Instant now = clock.instant();
    var flow =
        new Flow(Ids.next(now), asker.project(), kind, ask, risk.signals(), now.plus(Flow.LIFE));
    JsonObjectBuilder answer = Documents.object().add("uuid", flow.id.toString());
    Optional<Finder.Found> found;
    try {
      found = open(flow, policy, risk);
    } catch (Failure refusal) {
      commit(flow, risk, () -> {});
      throw refusal;
    }
    commit(
        flow,
        risk,
        () -> {
          flows.add(flow);
          found.ifPresent(known -> disclosure.audit(asker, flow, known.resolution()));
        });
    if (kind.hasPage()) {
      answer.add("url", pages.urlOf(flow));
    }
    return found
        .map(known -> answer.add("identity", disclosure.entity(flow, known)))
        .orElseGet(() -> answer.add("code", flow.codes.get(0).digits()));
  }

  /** Until the code is entered, nothing is looked up, so nothing can be learnt about the person. */
  private Optional<Finder.Found> open(Flow flow, Policy policy, RiskAssessor.Assessment risk) {
    if (risk.blocks()) {
      throw Refusal.withSignals(
          Refusal.TOO_RISKY.because("1-Click Blocked: Risk Score Too High"), risk.signals());
    }
    if (flow.kind != Flow.Kind.API) {
      flow.codes = List.of(Code.fresh(Grants.ASKERS, clock.instant()));
      return Optional.empty();
    }
    flow.grants = Grants.NONE.plus(Grants.ASKERS);
    return Optional.of(finder.find(flow, policy, risk.history()));
  }

  /** A look-up counts whether it is answered or refused. */
  private void commit(Flow flow, RiskAssessor.Assessment risk, Runnable more) {
    shared.call(
        () -> {
          risk.counted()
              .forEach(
                  contact ->
                      histories.note(
                          flow.asker, contact, ContactEvent.Kind.LOOKED_UP, Optional.empty()));
          more.run();
          return flow;
        });
  }

  private Flow proved(Actor asker, String id, Optional<String> code) {
    Flow flow =
        flows.get(
            id,
            found ->
                found.asker.equals(asker.project()) && found.kind != Flow.Kind.MATCH_AND_SHARE);
    if (flow.kind.hasPage()) {
      return ConsentPages.requireShared(flow);
    }
    if (flow.kind == Flow.Kind.SEMI_HOSTED && code.isPresent()) {
      return flows.change(flow, locked -> locked.enter(code.get(), clock.instant()));
    }
    if (!flow.isProved()) {
      throw Refusal.NO_CODE.because("The code that the holder received is required, as ?code=");
    }
    return flow;
  }
}
