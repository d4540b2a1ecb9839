package org.attestry.requests.flow;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonArray;
import jakarta.json.JsonObject;
import java.util.Optional;
import org.attestry.identity.holder.Contact;
import org.attestry.identity.project.ProjectId;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.requests.policy.Policies;

/** Lets a wallet answer a hosted flow, where the asker has turned that on. */
@Singleton
public class WalletAnswers {
  private final Flows flows;
  private final Policies policies;

  @Inject
  WalletAnswers(Flows flows, Policies policies) {
    this.flows = flows;
    this.policies = policies;
  }

  /**
   * What a flow asks.
   *
   * @param requests its {@code credentialRequests}; empty for the usual ones
   */
  public record Asked(ProjectId asker, Contact proved, JsonArray requests) {}

  /** Whether this visitor has entered the code, and may use a wallet. */
  public boolean isOpen(String id, String pass) {
    return isOpen(get(id), pass);
  }

  public Asked begin(String id, String pass) {
    Flow flow = requireOpen(get(id), pass);
    return new Asked(
        flow.asker,
        flow.ask.whom().proved(),
        Documents.array(Documents.findItems(flow.ask.json(), "credentialRequests")));
  }

  /** Ends the flow with the {@code identity} of a verified presentation. */
  public void share(String id, String pass, JsonObject identity) {
    flows.update(
        get(id),
        flow -> {
          requireOpen(flow, pass).answer = Flow.Answer.SHARED;
          flow.fromWallet = Optional.of(identity);
        });
  }

  private Flow get(String id) {
    return flows.get(id, flow -> flow.kind.hasPage());
  }

  private boolean isOpen(Flow flow, String pass) {
    return flow.kind == Flow.Kind.HOSTED
        && flow.answer == Flow.Answer.NONE_YET
        && flow.isHeldWith(pass)
        && policies.of(flow.asker).oneClick().wallet();
  }

  private Flow requireOpen(Flow flow, String pass) {
    if (!isOpen(flow, pass)) {
      throw Failure.of(Failure.Kind.CONFLICT, "This request cannot be answered from a wallet now");
    }
    return flow;
  }
}
