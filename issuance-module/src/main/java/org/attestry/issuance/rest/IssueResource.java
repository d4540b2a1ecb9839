package org.attestry.issuance.rest;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.SecurityContext;
import java.util.Optional;
import org.attestry.identity.access.Caller;
import org.attestry.identity.access.Scope;
import org.attestry.identity.rest.Access;
import org.attestry.identity.rest.Callers;
import org.attestry.issuance.credential.Link;
import org.attestry.issuance.credential.NewCredential;
import org.attestry.issuance.credential.Register;
import org.attestry.issuance.issue.IssueRequests;
import org.attestry.issuance.issue.Issuer;
import org.attestry.issuance.link.HolderLinks;
import org.attestry.issuance.link.HolderMail;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.rest.Creations;
import org.attestry.kernel.rest.JsonBody;
import org.attestry.templates.contract.Contracts;
import org.attestry.templates.template.Template;
import org.attestry.templates.template.Templates;

/** Issues credentials from a template. */
@Path("v1-alpha1/credentials/templates/{template}/vcs")
@Singleton
public class IssueResource {

  private final Templates templates;
  private final Contracts contracts;
  private final IssueRequests requests;
  private final Issuer issuer;
  private final Register register;
  private final HolderLinks links;
  private final HolderMail mail;
  private final Creations creations;

  @Inject
  IssueResource(
      Templates templates,
      Contracts contracts,
      IssueRequests requests,
      Issuer issuer,
      Register register,
      HolderLinks links,
      HolderMail mail,
      Creations creations) {
    this.templates = templates;
    this.contracts = contracts;
    this.requests = requests;
    this.issuer = issuer;
    this.register = register;
    this.links = links;
    this.mail = mail;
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
          return new Prepared(
              credential,
              new Creations.Personal(answer(credential), Optional.of(credential.holderLookup())));
        },
        prepared -> {
          register.add(caller.actor(), prepared.credential());
          return prepared.answer();
        });
  }

  private JsonObject answer(NewCredential issued) {
    Template template = issued.template();
    JsonObjectBuilder onChain =
        Documents.object()
            .add("status", template.spec().anchored() ? "pending" : "off-chain")
            .add("chain", template.chain().name());
    contracts
        .addressOf(template)
        .ifPresent(address -> onChain.add("contractAddress", address.toString()));
    String id = issued.id().value().toString();
    JsonObjectBuilder answer =
        Documents.object()
            .add("id", id)
            .add("actionId", id)
            .add("credentialId", issued.id().toString())
            .add("onChain", onChain)
            .add("holderUrl", links.urlOf(issued.id(), Link.FIRST));
    mail.obstacle(issued.details())
        .ifPresent(warning -> answer.add("warnings", Documents.array().add(warning)));
    issued
        .signed()
        .filter(signed -> !template.keeping().encrypted())
        .ifPresent(signed -> answer.add("credential", signed.credential()));
    return answer.build();
  }
}
