package org.attestry.certificates.rest;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.SecurityContext;
import java.io.InputStream;
import org.attestry.certificates.image.ImageStore;
import org.attestry.identity.access.Scope;
import org.attestry.identity.rest.Access;
import org.attestry.identity.rest.Callers;
import org.attestry.kernel.settings.Settings;
import org.attestry.templates.image.ImageKind;

/** The logo of the caller's project. */
@Path("v1-alpha1/project/logo")
@Singleton
public class LogoResource {
  private final ImageStore images;
  private final Settings settings;

  @Inject
  LogoResource(ImageStore images, Settings settings) {
    this.images = images;
    this.settings = settings;
  }

  @GET
  @Access({Scope.READ, Scope.ADMIN})
  public Response get(@Context SecurityContext security) {
    return ImagesResource.file(images, images.of(Callers.of(security).project()), ImageKind.LOGO);
  }

  @PUT
  @Access(Scope.ADMIN)
  public Response put(@Context SecurityContext security, InputStream file) {
    return ImageAnswer.of(settings, images.putLogo(Callers.of(security).actor(), file));
  }

  @DELETE
  @Access(Scope.ADMIN)
  public Response remove(@Context SecurityContext security) {
    images.removeLogo(Callers.of(security).actor());
    return Response.noContent().build();
  }
}
