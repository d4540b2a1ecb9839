package org.attestry.issuance.mail.rest;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.SecurityContext;
import jakarta.ws.rs.core.UriInfo;
import java.util.List;
import org.attestry.identity.access.Caller;
import org.attestry.identity.access.Scope;
import org.attestry.identity.rest.Access;
import org.attestry.identity.rest.Callers;
import org.attestry.issuance.credential.CredentialId;
import org.attestry.issuance.credential.Credentials;
import org.attestry.issuance.credential.StoredCredential;
import org.attestry.issuance.mail.Notification;
import org.attestry.issuance.mail.Notifications;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Words;
import org.attestry.kernel.mail.MailOutcome;
import org.attestry.kernel.rest.Answers;
import org.attestry.kernel.rest.QueryString;
import org.attestry.kernel.storage.PageRequest;
import org.attestry.kernel.time.Timestamps;

/** Mails a credential's holder again, and lists what they were mailed. */
@Path("v1-alpha1/credentials/{id}/notifications")
@Singleton
public class NotificationsResource {
  private final Credentials credentials;
  private final Notifications notifications;

  @Inject
  NotificationsResource(Credentials credentials, Notifications notifications) {
    this.credentials = credentials;
    this.notifications = notifications;
  }

  @POST
  @Access(Scope.CREATE)
  public Response send(@Context SecurityContext security, @PathParam("id") String id) {
    Caller caller = Callers.of(security);
    return Answers.ok(answer(notifications.send(caller.actor(), own(caller, id))));
  }

  @GET
  @Access(Scope.READ)
  public Response list(
      @Context SecurityContext security, @Context UriInfo uri, @PathParam("id") String id) {
    Caller caller = Callers.of(security);
    PageRequest page = QueryString.page(uri);
    List<Notification> older =
        notifications.of(caller.actor(), own(caller, id)).stream()
            .filter(one -> one.id().toString().compareTo(page.before().toString()) < 0)
            .toList();
    return Answers.page(page.cut(older, Notification::id).map(NotificationsResource::answer));
  }

  static JsonObjectBuilder answer(MailOutcome outcome) {
    JsonObjectBuilder answer = Documents.object().add("status", Words.of(outcome.status()));
    outcome.reply().ifPresent(reply -> answer.add("reply", reply));
    outcome.error().ifPresent(error -> answer.add("error", error));
    return answer;
  }

  private static JsonObject answer(Notification one) {
    JsonObjectBuilder answer =
        Documents.object()
            .add("id", one.id().toString())
            .add("kind", Words.of(one.kind()))
            .addAll(answer(new MailOutcome(one.status(), one.reply(), one.error())))
            .add("createdAt", Timestamps.format(one.createdAt()));
    one.triedAt().ifPresent(moment -> answer.add("triedAt", Timestamps.format(moment)));
    return answer.build();
  }

  private StoredCredential own(Caller caller, String id) {
    return CredentialId.parse(id)
        .flatMap(parsed -> credentials.find(caller.project(), parsed))
        .orElseThrow(() -> Credentials.unknown(id));
  }
}
