package org.attestry.issuance.rest;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import jakarta.json.bind.annotation.JsonbPropertyOrder;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.SecurityContext;
import java.util.UUID;
import org.attestry.identity.access.Caller;
import org.attestry.identity.access.Scope;
import org.attestry.identity.rest.Access;
import org.attestry.identity.rest.Callers;
import org.attestry.issuance.credential.Credentials;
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
  private final Credentials credentials;
  private final Creations creations;

  @Inject
  IssueResource(
      Templates templates,
      IssueRequests requests,
      Issuer issuer,
      Credentials credentials,
      Creations creations) {
    this.templates = templates;
    this.requests = requests;
    this.issuer = issuer;
    this.credentials = credentials;
    this.creations = creations;
  }

  /** The answer to an issue. */
  @JsonbPropertyOrder({"id", "actionId", "credentialId", "onChain", "credential"})
  public record IssueAnswer(
      UUID id, UUID actionId, String credentialId, OnChain onChain, JsonObject credential) {}

  /** Where the credential's token is. */
  @JsonbPropertyOrder({"status", "chain"})
  public record OnChain(String status, String chain) {}

  @POST
  @Access(Scope.CREATE)
  public Response issue(
      @Context SecurityContext security,
      @Context HttpHeaders headers,
      @PathParam("template") String templateId,
      JsonBody body) {
    Caller caller = Callers.of(security);
    Template template = templates.get(caller.project(), templateId);
    return creations.create(
        new Creations.Call(caller.project().value(), "issue from " + template.id(), headers, body),
        () -> issuer.sign(template, requests.read(template, body.json())),
        issued -> {
          credentials.add(caller.actor(), issued);
          UUID id = issued.id().value();
          return new IssueAnswer(
              id,
              id,
              issued.id().toString(),
              new OnChain("off-chain", template.chain().name()),
              issued.credential());
        });
  }
}
