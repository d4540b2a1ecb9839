package org.attestry.issuance.rest;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.SecurityContext;
import org.attestry.identity.access.Caller;
import org.attestry.identity.access.Scope;
import org.attestry.identity.rest.Access;
import org.attestry.identity.rest.Callers;
import org.attestry.issuance.credential.NewCredential;
import org.attestry.issuance.credential.Register;
import org.attestry.issuance.issue.IssueRequests;
import org.attestry.issuance.issue.Issuer;
import org.attestry.kernel.rest.Creations;
import org.attestry.kernel.rest.JsonBody;
import org.attestry.templates.template.Template;
import org.attestry.templates.template.Templates;

/** Issues credentials from a template. */
@Path("v1-alpha1/credentials/templates/{template}/vcs")
@Singleton
public class IssueResource {
  private final Templates templates;
  private final IssueRequests requests;
  private final Issuer issuer;
  private final Register register;
  private final IssueAnswers answers;
  private final Creations creations;

  @Inject
  IssueResource(
      Templates templates,
      IssueRequests requests,
      Issuer issuer,
      Register register,
      IssueAnswers answers,
      Creations creations) {
    this.templates = templates;
    this.requests = requests;
    this.issuer = issuer;
    this.register = register;
    this.answers = answers;
    this.creations = creations;
  }

  private record Prepared(NewCredential credential, Creations.Personal answer) {}

  @POST
  @Access(Scope.CREATE)
  public Response issue(
      @Context SecurityContext security,
      @Context HttpHeaders headers,
      @PathParam("template") String templateId,
      JsonBody body) {
    Caller caller = Callers.of(security);
    Template template = templates.get(caller.project(), templateId);
    return creations.createSharing(
        new Creations.Call(caller.project().value(), "issue from " + template.id(), headers, body),
        () -> {
          NewCredential credential = issuer.prepare(template, requests.read(template, body.json()));
          return new Prepared(credential, answers.of(credential));
        },
        prepared -> {
          register.add(caller.actor(), prepared.credential());
          return prepared.answer();
        });
  }
}
