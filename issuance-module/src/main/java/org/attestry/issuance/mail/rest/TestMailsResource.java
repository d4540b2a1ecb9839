package org.attestry.issuance.mail.rest;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.SecurityContext;
import org.attestry.identity.access.Caller;
import org.attestry.identity.access.Scope;
import org.attestry.identity.rest.Access;
import org.attestry.identity.rest.Callers;
import org.attestry.issuance.mail.TestMails;
import org.attestry.kernel.mail.MailOutcome;
import org.attestry.kernel.rest.Answers;
import org.attestry.kernel.rest.JsonBody;
import org.attestry.templates.template.Templates;

/** Tries out a template's mail. */
@Path("v1-alpha1/credentials/templates/{id}/test-mails")
@Singleton
public class TestMailsResource {
  private final Templates templates;
  private final TestMails mails;

  @Inject
  TestMailsResource(Templates templates, TestMails mails) {
    this.templates = templates;
    this.mails = mails;
  }

  @POST
  @Access(Scope.CREATE_TEMPLATES)
  public Response send(
      @Context SecurityContext security, @PathParam("id") String id, JsonBody body) {
    Caller caller = Callers.of(security);
    MailOutcome outcome =
        mails.send(caller.actor(), templates.get(caller.project(), id), body.fields());
    return Answers.ok(NotificationsResource.answer(outcome).build());
  }
}
