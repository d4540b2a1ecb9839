package org.attestry.templates.rest;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.SecurityContext;
import jakarta.ws.rs.core.UriInfo;
import org.attestry.identity.access.Caller;
import org.attestry.identity.access.Scope;
import org.attestry.identity.rest.Access;
import org.attestry.identity.rest.Callers;
import org.attestry.kernel.rest.Answers;
import org.attestry.kernel.rest.Creations;
import org.attestry.kernel.rest.JsonBody;
import org.attestry.kernel.rest.QueryString;
import org.attestry.templates.contract.Contracts;
import org.attestry.templates.template.RenditionSwitch;
import org.attestry.templates.template.Template;
import org.attestry.templates.template.TemplateEditor;
import org.attestry.templates.template.TemplateOptions;
import org.attestry.templates.template.TemplateRequests;
import org.attestry.templates.template.Templates;

/** A project's templates. */
@Path("v1-alpha1/credentials/templates")
@Singleton
public class TemplatesResource {
  private final Templates templates;
  private final Creations creations;
  private final TemplateRequests requests;
  private final Contracts contracts;
  private final RenditionSwitch switches;
  private final TemplateEditor editor;

  @Inject
  TemplatesResource(
      Templates templates,
      Creations creations,
      TemplateRequests requests,
      Contracts contracts,
      RenditionSwitch switches,
      TemplateEditor editor) {
    this.editor = editor;
    this.switches = switches;
    this.templates = templates;
    this.creations = creations;
    this.requests = requests;
    this.contracts = contracts;
  }

  @POST
  @Access(Scope.CREATE_TEMPLATES)
  public Response create(
      @Context SecurityContext security, @Context HttpHeaders headers, JsonBody body) {
    Caller caller = Callers.of(security);
    return creations.create(
        new Creations.Call(caller.project().value(), "templates", headers, body),
        () -> requests.readNew(caller.project(), body.fields()),
        wanted -> answer(editor.create(caller.actor(), wanted), wanted.options()));
  }

  @GET
  @Access({Scope.READ, Scope.CREATE_TEMPLATES})
  public Response list(@Context SecurityContext security, @Context UriInfo uri) {
    return Answers.page(
        templates.list(Callers.of(security).project(), QueryString.page(uri)).map(this::answer));
  }

  @GET
  @Path("{id}")
  @Access({Scope.READ, Scope.CREATE_TEMPLATES})
  public Response get(@Context SecurityContext security, @PathParam("id") String id) {
    return Answers.ok(answer(templates.get(Callers.of(security).project(), id)));
  }

  @PATCH
  @Path("{id}")
  @Access(Scope.CREATE_TEMPLATES)
  public Response change(
      @Context SecurityContext security, @PathParam("id") String id, JsonBody body) {
    Caller caller = Callers.of(security);
    Template template = templates.get(caller.project(), id);
    return Answers.ok(answer(editor.change(caller.actor(), template.id(), body.fields())));
  }

  @POST
  @Path("{id}/copies")
  @Access(Scope.CREATE_TEMPLATES)
  public Response copy(
      @Context SecurityContext security,
      @Context HttpHeaders headers,
      @PathParam("id") String id,
      JsonBody body) {
    Caller caller = Callers.of(security);
    Template original = templates.get(caller.project(), id);
    return creations.create(
        new Creations.Call(caller.project().value(), "copy of " + original.id(), headers, body),
        () -> editor.readCopy(original, body.fields()),
        wanted -> answer(editor.copy(caller.actor(), original, wanted), wanted.options()));
  }

  private TemplateAnswer answer(Template template) {
    return answer(template, templates.optionsOf(template.id()));
  }

  private TemplateAnswer answer(Template template, TemplateOptions options) {
    return TemplateAnswer.of(
        template,
        templates.issuerOf(template),
        contracts.addressOf(template),
        switches.isOn(template),
        options,
        editor.warnings(template, options));
  }
}
