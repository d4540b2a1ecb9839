package org.attestry.issuance.rest;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.bind.annotation.JsonbPropertyOrder;
import java.net.URI;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.attestry.identity.did.Did;
import org.attestry.identity.project.ProjectId;
import org.attestry.issuance.credential.CredentialId;
import org.attestry.issuance.credential.Credentials;
import org.attestry.issuance.credential.StoredCredential;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.settings.Settings;
import org.attestry.kernel.time.Timestamps;
import org.attestry.templates.template.Template;
import org.attestry.templates.template.Templates;

/** Actions on the wire. Each is a view of a template or a credential, and has no row of its own. */
@Singleton
public class ActionAnswers {
  private final Templates templates;
  private final Credentials credentials;
  private final URI baseUrl;

  @Inject
  ActionAnswers(Templates templates, Credentials credentials, Settings settings) {
    this.templates = templates;
    this.credentials = credentials;
    this.baseUrl = settings.baseUrl();
  }

  /** Something that a caller asked for, and how far it has come. */
  @JsonbPropertyOrder({
    "actionId",
    "action",
    "status",
    "data",
    "startedAt",
    "completedAt",
    "resource"
  })
  public record Action(
      UUID actionId,
      String action,
      String status,
      JsonObject data,
      String startedAt,
      String completedAt,
      String resource) {}

  Optional<Action> find(ProjectId project, UUID id) {
    return credentials
        .find(project, new CredentialId(id))
        .map(stored -> action(id, "nfts.create", data(stored), stored.issuedAt()))
        .or(
            () ->
                credentials
                    .find(project, CredentialId.revokedBy(id))
                    .filter(stored -> stored.revokedAt().isPresent())
                    .map(this::revocation))
        .or(
            () ->
                templates
                    .find(project, id.toString())
                    .map(
                        template ->
                            action(
                                id, "collections.create", data(template), template.createdAt())));
  }

  Action revocation(StoredCredential stored) {
    return action(
        stored.id().revocationAction(),
        "nfts.delete",
        data(stored),
        stored.revokedAt().orElseThrow());
  }

  private Action action(UUID id, String kind, JsonObjectBuilder data, Instant at) {
    String time = Timestamps.format(at);
    return new Action(
        id, kind, "succeeded", data.build(), time, time, baseUrl + "/api/2022-06-09/actions/" + id);
  }

  private static JsonObjectBuilder data(Template template) {
    return Documents.object()
        .add("chain", template.chain().name())
        .add("collection", Documents.object().add("id", template.id().toString()));
  }

  private JsonObjectBuilder data(StoredCredential stored) {
    Did holder = credentials.detailsOf(stored).holder();
    JsonObjectBuilder recipient = Documents.object().add("did", holder.value());
    holder.address().ifPresent(address -> recipient.add("walletAddress", address.toString()));
    return data(templates.get(stored.template()))
        .add("token", Documents.object().add("id", stored.id().value().toString()))
        .add("credentialId", stored.id().toString())
        .add("recipient", recipient);
  }
}
