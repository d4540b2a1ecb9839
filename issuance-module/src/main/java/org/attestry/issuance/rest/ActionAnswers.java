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
import org.attestry.identity.project.ProjectId;
import org.attestry.issuance.anchor.ChainProblems;
import org.attestry.issuance.batch.Batch;
import org.attestry.issuance.batch.Batches;
import org.attestry.issuance.credential.CredentialId;
import org.attestry.issuance.credential.Credentials;
import org.attestry.issuance.credential.StoredCredential;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.settings.Settings;
import org.attestry.kernel.storage.Ids;
import org.attestry.kernel.time.Timestamps;
import org.attestry.templates.contract.Contract;
import org.attestry.templates.contract.Contracts;
import org.attestry.templates.template.Template;
import org.attestry.templates.template.Templates;
import org.jspecify.annotations.Nullable;

/**
 * Actions on the wire. Each is a view of a template, a credential or a batch, and has no row of its
 * own.
 */
@Singleton
public class ActionAnswers {

  private final Templates templates;
  private final Contracts contracts;
  private final Credentials credentials;
  private final ChainProblems chainProblems;
  private final URI baseUrl;
  private final Batches batches;

  @Inject
  ActionAnswers(
      Templates templates,
      Contracts contracts,
      Credentials credentials,
      ChainProblems chainProblems,
      Settings settings,
      Batches batches) {
    this.templates = templates;
    this.contracts = contracts;
    this.credentials = credentials;
    this.chainProblems = chainProblems;
    this.baseUrl = settings.baseUrl();
    this.batches = batches;
  }

  /**
   * Something that a caller asked for, and how far it has come.
   *
   * @param error why it failed, or what it is waiting for
   */
  @JsonbPropertyOrder({
    "actionId",
    "action",
    "status",
    "error",
    "data",
    "startedAt",
    "completedAt",
    "resource"
  })
  public record Action(
      UUID actionId,
      String action,
      String status,
      @Nullable String error,
      JsonObject data,
      String startedAt,
      @Nullable String completedAt,
      String resource) {}

  /** It is pending until it has an end, and has failed if it ended with a problem. */
  private record Course(
      Instant start,
      Optional<Instant> end,
      Optional<String> problem,
      Optional<String> transaction) {}

  Optional<Action> find(ProjectId project, UUID id) {
    return credentials
        .find(project, new CredentialId(id))
        .map(this::issue)
        .or(
            () ->
                credentials
                    .find(project, CredentialId.revokedBy(id))
                    .filter(stored -> stored.revokedAt().isPresent())
                    .map(this::revocation))
        .or(() -> templates.find(project, id.toString()).map(this::creation))
        .or(
            () ->
                batches
                    .find(project, Ids.twin(id))
                    .filter(batch -> batch.takenBackAt().isPresent())
                    .map(this::recall));
  }

  /** It ends when all is revoked. Each token's burning is its own credential's action. */
  Action recall(Batch batch) {
    return action(
        Ids.twin(batch.id()),
        "batches.delete",
        templates.get(batch.template()),
        Documents.object().add("batchId", batch.id().toString()),
        new Course(
            batch.takenBackAt().orElseThrow(),
            batch.allRevokedAt(),
            Optional.empty(),
            Optional.empty()));
  }

  /** The revocation counts from its start; the action ends when the token is burnt. */
  Action revocation(StoredCredential stored) {
    Instant start = stored.revokedAt().orElseThrow();
    boolean burning = stored.orderedToken().isPresent() && stored.burnHash().isEmpty();
    return action(
        stored.id().revocationAction(),
        "nfts.delete",
        templates.get(stored.template()),
        data(stored),
        new Course(
            start,
            Optional.of(start).filter(end -> !burning),
            Optional.empty(),
            stored.burnHash()));
  }

  private Action issue(StoredCredential stored) {
    return action(
        stored.id().value(),
        "nfts.create",
        templates.get(stored.template()),
        data(stored),
        new Course(stored.issuedAt(), stored.settledAt(), stored.problem(), stored.mintHash()));
  }

  private Action creation(Template template) {
    Optional<Contract> contract = contracts.of(template);
    return action(
        template.id().value(),
        "collections.create",
        template,
        Documents.object(),
        new Course(
            template.createdAt(),
            contract.map(Contract::deployedAt).orElse(Optional.of(template.createdAt())),
            Optional.empty(),
            contract.flatMap(Contract::transactionHash)));
  }

  private Action action(
      UUID id, String kind, Template template, JsonObjectBuilder data, Course course) {
    JsonObjectBuilder collection = Documents.object().add("id", template.id().toString());
    contracts
        .addressOf(template)
        .ifPresent(address -> collection.add("contractAddress", address.toString()));
    data.add("chain", template.chain().name()).add("collection", collection);
    course.transaction().ifPresent(hash -> data.add("txId", hash));
    boolean pending = course.end().isEmpty();
    String outcome = course.problem().isPresent() ? "failed" : "succeeded";
    Optional<String> error =
        course
            .problem()
            .or(
                () ->
                    pending && template.spec().anchored()
                        ? chainProblems.of(template.chain().name())
                        : Optional.empty());
    return new Action(
        id,
        kind,
        pending ? "pending" : outcome,
        error.orElse(null),
        data.build(),
        Timestamps.format(course.start()),
        course.end().map(Timestamps::format).orElse(null),
        baseUrl + "/api/2022-06-09/actions/" + id);
  }

  private JsonObjectBuilder data(StoredCredential stored) {
    JsonObjectBuilder token = Documents.object().add("id", stored.id().value().toString());
    stored.tokenId().ifPresent(id -> token.add("tokenId", id.toString()));
    JsonObjectBuilder data =
        Documents.object().add("token", token).add("credentialId", stored.id().toString());
    credentials
        .detailsOf(stored)
        .map(details -> details.holder().did())
        .ifPresent(
            holder -> {
              JsonObjectBuilder recipient = Documents.object().add("did", holder.value());
              holder
                  .address()
                  .ifPresent(address -> recipient.add("walletAddress", address.toString()));
              data.add("recipient", recipient);
            });
    return data;
  }
}
