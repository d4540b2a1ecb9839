package org.attestry.server.looks;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import org.attestry.certificates.image.ImageStore;
import org.attestry.server.page.Form;
import org.attestry.server.page.Here;
import org.attestry.server.page.Visitor;
import org.attestry.templates.image.Image;
import org.attestry.templates.image.ImageKind;
import org.attestry.templates.template.Template;
import org.attestry.templates.template.Templates;

/** The forms for the project's logo and a template's images, on whichever page they stand. */
@Named
@RequestScoped
public class ImagesPage {
  private final ImageStore images;
  private final Templates templates;
  private final Visitor visitor;
  private final Form form;
  private final Here here;

  @Inject
  ImagesPage(ImageStore images, Templates templates, Visitor visitor, Form form, Here here) {
    this.images = images;
    this.templates = templates;
    this.visitor = visitor;
    this.form = form;
    this.here = here;
  }

  /** Where the image is served, below the context path; empty if there is none. */
  public String pathOf(ImageKind kind) {
    Image image =
        (kind == ImageKind.LOGO ? images.of(visitor.project()) : images.of(template())).get(kind);
    return image == null ? "" : image.path();
  }

  public void upload(ImageKind kind) throws IOException {
    Optional<InputStream> chosen = here.upload(kind.name());
    if (chosen.isEmpty()) {
      form.getMessages().add("Choose a file first.");
      return;
    }
    try (InputStream file = chosen.get()) {
      form.attempt(
          () -> {
            if (kind == ImageKind.LOGO) {
              images.putLogo(visitor.editor(), file);
            } else {
              images.put(visitor.editor(), template(), kind, file);
            }
          });
    }
  }

  public void remove(ImageKind kind) {
    form.attempt(
        () -> {
          if (kind == ImageKind.LOGO) {
            images.removeLogo(visitor.editor());
          } else {
            images.remove(visitor.editor(), template(), kind);
          }
        });
  }

  private Template template() {
    return templates.get(visitor.project(), here.text("id"));
  }
}
