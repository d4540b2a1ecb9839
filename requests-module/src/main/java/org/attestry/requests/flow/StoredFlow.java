package org.attestry.requests.flow;

import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonString;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import org.attestry.identity.holder.Contact;
import org.attestry.identity.project.ProjectId;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;
import org.attestry.kernel.sealing.Sealer;
import org.attestry.kernel.sharing.NewRow;
import org.attestry.requests.match.Input;
import org.jspecify.annotations.Nullable;

/**
 * A flow's row. It holds the request and the holder's choice, and values only if a wallet gave
 * them.
 */
@Entity
@Table(name = "flow")
public class StoredFlow {
  @Id private UUID id;

  @Column(name = "project_id")
  private UUID projectId;

  @Column(name = "phone_hash")
  private @Nullable String phoneHash;

  @Column(name = "email_hash")
  private @Nullable String emailHash;

  @Column(name = "sealed_state")
  private byte[] sealedState;

  @Column(name = "expires_at")
  private Instant expiresAt;

  protected StoredFlow() {}

  StoredFlow(Flow flow, Function<Contact, String> hash, Sealer sealer) {
    this.id = flow.id;
    this.projectId = flow.asker.value();
    this.phoneHash = flow.ask.whom().phone().map(hash).orElse(null);
    this.emailHash = flow.ask.whom().email().map(hash).orElse(null);
    this.sealedState = sealer.seal(Documents.bytes(stateOf(flow)), "flow/" + id);
    this.expiresAt = flow.expiresAt;
  }

  NewRow asRow() {
    return new NewRow("flow")
        .uuid("id", id)
        .uuid("project_id", projectId)
        .text("phone_hash", phoneHash)
        .text("email_hash", emailHash)
        .bytes("sealed_state", sealedState)
        .moment("expires_at", expiresAt);
  }

  Flow open(Sealer sealer) {
    JsonObject state = Documents.parse(sealer.open(sealedState, "flow/" + id));
    var flow =
        new Flow(
            id,
            new ProjectId(projectId),
            Flow.Kind.valueOf(state.getString("kind")),
            Ask.restore(state.getJsonObject("ask")),
            Documents.findObject(state, "signals"),
            expiresAt);
    flow.inputs = Input.read(Field.root(state.getJsonObject("inputs")));
    flow.grants =
        new Grants(Set.copyOf(state.getJsonArray("grants").getValuesAs(JsonString::getString)));
    flow.answer = Flow.Answer.valueOf(state.getString("answer"));
    flow.shared = Set.copyOf(state.getJsonArray("shared").getValuesAs(JsonString::getString));
    flow.pass = state.getString("pass");
    flow.fromWallet = Documents.findObject(state, "fromWallet");
    flow.codes = state.getJsonArray("codes").getValuesAs(Code::restore);
    flow.wrongTries = state.getInt("wrongTries");
    return flow;
  }

  private static JsonObject stateOf(Flow flow) {
    JsonObjectBuilder inputs = Documents.object();
    flow.inputs.forEach((input, value) -> inputs.add(input.key(), value));
    JsonObjectBuilder state =
        Documents.object()
            .add("kind", flow.kind.name())
            .add("ask", flow.ask.json())
            .add("inputs", inputs)
            .add("grants", Documents.array(flow.grants.opened()))
            .add("answer", flow.answer.name())
            .add("shared", Documents.array(flow.shared))
            .add("pass", flow.pass)
            .add("codes", Documents.array(flow.codes.stream().map(Code::stored).toList()))
            .add("wrongTries", flow.wrongTries);
    flow.signals.ifPresent(signals -> state.add("signals", signals));
    flow.fromWallet.ifPresent(identity -> state.add("fromWallet", identity));
    return state.build();
  }
}
