package org.attestry.certificates.rest;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Response;
import java.util.Map;
import org.attestry.certificates.image.ImageStore;
import org.attestry.identity.rest.Access;
import org.attestry.identity.rest.Unlimited;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Words;
import org.attestry.templates.image.Image;
import org.attestry.templates.image.ImageKind;
import org.attestry.templates.image.Images;
import org.jspecify.annotations.Nullable;

/** Images at their public addresses, for pages and mail. */
@Path("v1-alpha1/images/{id}")
@Singleton
public class ImagesResource {
  private final ImageStore images;

  @Inject
  ImagesResource(ImageStore images) {
    this.images = images;
  }

  /** A mail provider fetches a logo for all of its users, so the calls are not counted. */
  @GET
  @Access({})
  @Unlimited
  public Response get(@PathParam("id") String id, @QueryParam("v") @Nullable String version) {
    Image image = images.get(id);
    return file(images, image)
        .header(
            "Cache-Control",
            image.version().equals(version) ? "max-age=31536000, immutable" : "no-cache")
        .build();
  }

  static Response file(Images images, Map<ImageKind, Image> owned, ImageKind kind) {
    Image image = owned.get(kind);
    if (image == null) {
      throw Failure.notFound("No " + Words.of(kind) + " has been uploaded");
    }
    return file(images, image).build();
  }

  private static Response.ResponseBuilder file(Images images, Image image) {
    return Response.ok(images.content(image), image.mediaType())
        .header("X-Content-Type-Options", "nosniff")
        .header("X-Robots-Tag", "noindex");
  }
}
