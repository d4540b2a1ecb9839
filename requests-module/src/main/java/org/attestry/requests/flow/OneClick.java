package org.attestry.requests.flow;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.attestry.identity.project.Actor;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;
import org.attestry.kernel.sharing.NewRow;
import org.attestry.kernel.sharing.SharedInserts;
import org.attestry.kernel.storage.Ids;
import org.attestry.requests.match.Input;
import org.attestry.requests.match.Refusal;
import org.attestry.requests.policy.Policy;
import org.attestry.requests.risk.Histories;
import org.attestry.requests.risk.RiskAssessor;

/** The asker's side of the three 1-Click flows. */
@Singleton
public class OneClick {

  private final RiskAssessor assessor;
  private final Histories histories;
  private final Finder finder;
  private final Flows flows;
  private final Disclosure disclosure;
  private final ConsentPages pages;
  private final Clock clock;
  private final SharedInserts inserts;

  @Inject
  OneClick(
      RiskAssessor assessor,
      Histories histories,
      Finder finder,
      Flows flows,
      Disclosure disclosure,
      ConsentPages pages,
      Clock clock,
      SharedInserts inserts) {
    this.assessor = assessor;
    this.histories = histories;
    this.finder = finder;
    this.flows = flows;
    this.disclosure = disclosure;
    this.pages = pages;
    this.clock = clock;
    this.inserts = inserts;
  }

  /** Starts a flow of the project's kind, and gives the members that this kind answers with. */
  public JsonObjectBuilder start(Actor asker, Ask ask) {
    Finder.Background known = finder.background(asker.project(), ask);
    return start(asker, ask, known, Flow.Kind.valueOf(known.policy().oneClick().flow().name()));
  }

  /** The entity at once, as in the flow {@code api}, whatever the project's own flow is. */
  public JsonObject tryOut(Actor asker, Ask ask) {
    return start(asker, ask, finder.background(asker.project(), ask), Flow.Kind.API)
        .build()
        .getJsonObject("identity");
  }

  /**
   * The entity, once the identifier is proved and, where there is a page, the holder has agreed.
   */
  public JsonObject read(Actor asker, String id, Optional<String> code) {
    Flow flow = proved(asker, id, code);
    if (flow.fromWallet.isPresent()) {
      inserts.commit(List.of(disclosure.auditRow(asker, flow, flow.fromWallet.get())));
      return disclosure.entity(flow, flow.fromWallet.get());
    }
    Finder.Found found = finder.find(flow);
    inserts.commit(disclosure.auditRows(asker, flow, found.resolution()));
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

  private JsonObjectBuilder start(Actor asker, Ask ask, Finder.Background known, Flow.Kind kind) {
    Policy policy = known.policy();
    ask.redirectUrl()
        .ifPresent(url -> Failure.at("/redirectUrl", () -> policy.requireRedirectable(url)));
    RiskAssessor.Assessment risk =
        assessor.assess(policy.oneClick(), ask.whom(), known.histories());
    Instant now = clock.instant();
    var flow =
        new Flow(Ids.next(now), asker.project(), kind, ask, risk.signals(), now.plus(Flow.LIFE));
    JsonObjectBuilder answer = Documents.object().add("uuid", flow.id.toString());
    // A look-up counts whether it is answered or refused.
    List<NewRow> rows = new ArrayList<>();
    risk.counted().forEach(contact -> rows.add(histories.lookUp(flow.asker, contact)));
    Optional<Finder.Found> found;
    try {
      found = open(flow, known, risk);
    } catch (Failure refusal) {
      inserts.commit(rows);
      throw refusal;
    }
    rows.add(flows.rowOf(flow));
    found.ifPresent(told -> rows.addAll(disclosure.auditRows(asker, flow, told.resolution())));
    inserts.commit(rows);
    if (kind.hasPage()) {
      answer.add("url", pages.urlOf(flow));
    }
    return found
        .map(told -> answer.add("identity", disclosure.entity(flow, told)))
        .orElseGet(() -> answer.add("code", flow.codes.get(0).digits()));
  }

  /** Until the code is entered, nothing is looked up, so nothing can be learnt about the person. */
  private Optional<Finder.Found> open(
      Flow flow, Finder.Background known, RiskAssessor.Assessment risk) {
    if (risk.blocks()) {
      throw Refusal.withSignals(
          Refusal.TOO_RISKY.because("1-Click Blocked: Risk Score Too High"), risk.signals());
    }
    if (flow.kind != Flow.Kind.API) {
      flow.codes = List.of(Code.fresh(Grants.ASKERS, clock.instant()));
      return Optional.empty();
    }
    flow.grants = Grants.NONE.plus(Grants.ASKERS);
    return Optional.of(finder.find(flow, known));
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
