package org.attestry.certificates.rest;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.SecurityContext;
import java.io.InputStream;
import java.util.stream.Stream;
import org.attestry.certificates.image.ImageStore;
import org.attestry.identity.access.Caller;
import org.attestry.identity.access.Scope;
import org.attestry.identity.rest.Access;
import org.attestry.identity.rest.Callers;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Words;
import org.attestry.kernel.settings.Settings;
import org.attestry.templates.image.ImageKind;
import org.attestry.templates.template.Template;
import org.attestry.templates.template.Templates;

/** A template's badge, background and signature. */
@Path("v1-alpha1/credentials/templates/{id}/images/{kind}")
@Singleton
public class TemplateImagesResource {
  private final Templates templates;
  private final ImageStore images;
  private final Settings settings;

  @Inject
  TemplateImagesResource(Templates templates, ImageStore images, Settings settings) {
    this.templates = templates;
    this.images = images;
    this.settings = settings;
  }

  @GET
  @Access({Scope.READ, Scope.CREATE_TEMPLATES})
  public Response get(
      @Context SecurityContext security,
      @PathParam("id") String id,
      @PathParam("kind") String kind) {
    Template template = templates.get(Callers.of(security).project(), id);
    return ImagesResource.file(images, images.of(template), kindOf(kind));
  }

  @PUT
  @Access(Scope.CREATE_TEMPLATES)
  public Response put(
      @Context SecurityContext security,
      @PathParam("id") String id,
      @PathParam("kind") String kind,
      InputStream file) {
    Caller caller = Callers.of(security);
    Template template = templates.get(caller.project(), id);
    return ImageAnswer.of(settings, images.put(caller.actor(), template, kindOf(kind), file));
  }

  @DELETE
  @Access(Scope.CREATE_TEMPLATES)
  public Response remove(
      @Context SecurityContext security,
      @PathParam("id") String id,
      @PathParam("kind") String kind) {
    Caller caller = Callers.of(security);
    images.remove(caller.actor(), templates.get(caller.project(), id), kindOf(kind));
    return Response.noContent().build();
  }

  private static ImageKind kindOf(String word) {
    return Stream.of(ImageKind.BADGE, ImageKind.BACKGROUND, ImageKind.SIGNATURE)
        .filter(kind -> Words.of(kind).equals(word))
        .findFirst()
        .orElseThrow(
            () ->
                Failure.invalid(
                    "/kind",
                    "expected badge, background or signature, got " + Documents.quote(word)));
  }
}
