package org.attestry.certificates.rest;

import jakarta.json.bind.annotation.JsonbPropertyOrder;
import jakarta.ws.rs.core.Response;
import org.attestry.kernel.rest.Answers;
import org.attestry.kernel.settings.Settings;
import org.attestry.templates.image.Image;

/** An image as it is stored, which is not the file that was sent. */
@JsonbPropertyOrder({"url", "mediaType", "width", "height"})
public record ImageAnswer(String url, String mediaType, int width, int height) {
  static Response of(Settings settings, Image image) {
    return Answers.ok(
        new ImageAnswer(
            settings.baseUrl() + image.path(), image.mediaType(), image.width(), image.height()));
  }
}
