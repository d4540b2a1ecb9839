package org.attestry.issuance.rest;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.bind.annotation.JsonbPropertyOrder;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.SecurityContext;
import jakarta.ws.rs.core.UriInfo;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.attestry.identity.access.Caller;
import org.attestry.identity.access.Scope;
import org.attestry.identity.rest.Access;
import org.attestry.identity.rest.Callers;
import org.attestry.issuance.webhook.Attempt;
import org.attestry.issuance.webhook.Deliveries;
import org.attestry.issuance.webhook.Target;
import org.attestry.issuance.webhook.Topic;
import org.attestry.issuance.webhook.Webhook;
import org.attestry.issuance.webhook.Webhooks;
import org.attestry.kernel.rest.Answers;
import org.attestry.kernel.rest.Creations;
import org.attestry.kernel.rest.JsonBody;
import org.attestry.kernel.rest.QueryString;
import org.attestry.kernel.storage.Page;
import org.attestry.kernel.time.Timestamps;
import org.jspecify.annotations.Nullable;

/** A project's webhooks, and their delivery logs. */
@Path("v1-alpha1/webhooks")
@Singleton
public class WebhooksResource {

  private final Webhooks webhooks;
  private final Deliveries deliveries;
  private final Creations creations;

  @Inject
  WebhooksResource(Webhooks webhooks, Deliveries deliveries, Creations creations) {
    this.webhooks = webhooks;
    this.deliveries = deliveries;
    this.creations = creations;
  }

  /**
   * A webhook on the wire.
   *
   * @param secret only in the answer that creates it
   * @param disabledAt only while it gets no messages
   */
  @JsonbPropertyOrder({"id", "url", "events", "secret", "createdAt", "disabledAt"})
  public record WebhookAnswer(
      UUID id,
      String url,
      List<String> events,
      @Nullable String secret,
      String createdAt,
      @Nullable String disabledAt) {
    public WebhookAnswer(
        UUID id, String url, List<String> events, @Nullable String secret, String createdAt) {
      this(id, url, events, secret, createdAt, null);
    }
  }

  /** One try to deliver a message. */
  @JsonbPropertyOrder({"messageId", "type", "subject", "status", "error", "triedAt"})
  public record AttemptAnswer(
      UUID messageId,
      String type,
      String subject,
      String status,
      @Nullable String error,
      String triedAt) {
    static AttemptAnswer of(Attempt attempt) {
      return new AttemptAnswer(
          attempt.messageId(),
          attempt.event(),
          attempt.subject(),
          attempt.error().isEmpty() ? "succeeded" : "failed",
          attempt.error().orElse(null),
          Timestamps.format(attempt.triedAt()));
    }
  }

  @POST
  @Access(Scope.ADMIN)
  public Response create(
      @Context SecurityContext security, @Context HttpHeaders headers, JsonBody body) {
    Caller caller = Callers.of(security);
    return creations.create(
        new Creations.Call(caller.project().value(), "webhooks", headers, body),
        () -> webhooks.read(body.fields()),
        wanted -> answer(webhooks.create(caller.actor(), wanted), true));
  }

  @GET
  @Access(Scope.ADMIN)
  public Response list(@Context SecurityContext security) {
    return Answers.page(
        new Page<>(webhooks.all(Callers.of(security).project()), Optional.empty())
            .map(webhook -> answer(webhook, false)));
  }

  @DELETE
  @Path("{id}")
  @Access(Scope.ADMIN)
  public Response delete(@Context SecurityContext security, @PathParam("id") String id) {
    return Answers.ok(answer(webhooks.delete(Callers.of(security).actor(), id), false));
  }

  @GET
  @Path("{id}/deliveries")
  @Access(Scope.ADMIN)
  public Response log(
      @Context SecurityContext security, @Context UriInfo uri, @PathParam("id") String id) {
    return Answers.page(
        deliveries
            .log(webhooks.get(Callers.of(security).project(), id), QueryString.page(uri))
            .map(AttemptAnswer::of));
  }

  private WebhookAnswer answer(Webhook webhook, boolean withSecret) {
    Target target = webhooks.targetOf(webhook);
    return new WebhookAnswer(
        webhook.id(),
        target.url(),
        webhook.topics().stream().map(Topic::toString).toList(),
        withSecret ? target.secret().reveal() : null,
        Timestamps.format(webhook.createdAt()),
        webhook.disabledAt().map(Timestamps::format).orElse(null));
  }
}
