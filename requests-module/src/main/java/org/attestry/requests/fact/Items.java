package org.attestry.requests.fact;

import jakarta.json.JsonArray;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonValue;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.attestry.identity.project.ProjectId;
import org.attestry.issuance.credential.CredentialId;
import org.attestry.kernel.json.Documents;
import org.attestry.requests.resolve.Fact;
import org.attestry.requests.resolve.Resolution;

/** Facts as the API shows them, which is also how they are stored. */
public final class Items {
  private Items() {}

  public static JsonArray toJson(List<Fact> facts) {
    return Documents.array(facts.stream().map(Items::toJson).toList());
  }

  public static JsonObject toJson(Fact fact) {
    JsonObjectBuilder item =
        Documents.object()
            .add("id", fact.id().toString())
            .add("type", fact.type())
            .add("data", fact.isLeaf() ? fact.data() : toJson(fact.children()))
            .add("issuanceDate", Resolution.millis(Optional.of(fact.terms().issuedAt())))
            .add("expirationDate", Resolution.millis(fact.terms().expiresAt()))
            .add("status", fact.isRevoked() ? "revoked" : "valid")
            .add("issuerUuid", fact.terms().issuer().toString())
            .add("verificationMethod", fact.terms().method());
    fact.credential().ifPresent(id -> item.add("credentialId", id.toString()));
    return item.build();
  }

  /** The stored status is not read: a fact is revoked when its credential is. */
  static Fact restore(JsonObject item) {
    List<Fact> children = new ArrayList<>();
    for (JsonValue child : Documents.findItems(item, "data")) {
      children.add(restore(child.asJsonObject()));
    }
    return new Fact(
        UUID.fromString(item.getString("id")),
        item.getString("type"),
        Documents.findObject(item, "data").orElse(JsonValue.EMPTY_JSON_OBJECT),
        List.copyOf(children),
        Documents.findText(item, "credentialId").flatMap(CredentialId::parse),
        new Fact.Terms(
            new ProjectId(UUID.fromString(item.getString("issuerUuid"))),
            item.getString("verificationMethod"),
            moment(item.getString("issuanceDate")),
            Documents.findText(item, "expirationDate").map(Items::moment),
            false));
  }

  private static Instant moment(String millis) {
    return Instant.ofEpochMilli(Long.parseLong(millis));
  }
}
