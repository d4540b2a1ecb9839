package org.attestry.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.JsonObject;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Base64;
import javax.imageio.ImageIO;
import org.attestry.harness.OverHttp;
import org.junit.jupiter.api.Test;

class CertificatesIT extends OverHttp {
  private static byte[] png(int width) throws IOException {
    var file = new ByteArrayOutputStream();
    ImageIO.write(new BufferedImage(width, 10, BufferedImage.TYPE_INT_RGB), "png", file);
    return file.toByteArray();
  }

  @Test
  void aReplacedImageKeepsItsAddressAndARefusedOneChangesNothing() throws IOException {
    String first = api.send("PUT", "project/logo", png(10)).ok().getString("url");
    String second = api.send("PUT", "project/logo", png(20)).ok().getString("url");
    assertThat(second).isNotEqualTo(first).startsWith(first.split("\\?", 2)[0]);
    assertThat(api.send("PUT", "project/logo", "logo".getBytes(UTF_8)).error(400))
        .contains("PNG, JPEG or SVG");
    assertThat(anyone.get(first).text()).contains("PNG").isEqualTo(api.get("project/logo").text());
    assertThat(api.delete("project/logo").status()).isEqualTo(204);
    assertThat(anyone.get(second).status()).isEqualTo(404);
  }

  @Test
  void anImageMayBeLargerThanOtherBodiesButNotBeyondItsLimit() throws IOException {
    api.send("PUT", "project/logo", Arrays.copyOf(png(10), 5 << 20)).ok();
    assertThat(api.send("PUT", "project/logo", Arrays.copyOf(png(10), (5 << 20) + 1)).error(413))
        .contains("5 MiB");
  }

  @Test
  void aPageKeepsTheNameThatHeldAtIssueAndTakesOnTheNewLooks() {
    String template = api.openTemplate();
    String path = "credentials/templates/" + template;
    api.patch(path, "{'metadata': {'name': 'Glazing'}}").ok();
    String link = linkOf(api.issue(template));
    api.patch(path, "{'metadata': {'name': 'Firing'}, 'display': {'heading': 'With honours'}}")
        .ok();
    assertThat(anyone.get(link).text())
        .contains("Glazing", "With honours")
        .doesNotContain("Firing");
    assertThat(anyone.get(linkOf(api.issue(template))).text()).contains("Firing");
  }

  @Test
  void aTemplatesImageUrlIsItsBadge() throws IOException {
    String template = api.openTemplate();
    api.patch(
            "credentials/templates/" + template,
            "{'metadata': {'imageUrl': '%s'}}",
            "data:image/png;base64," + Base64.getEncoder().encodeToString(png(10)))
        .ok();
    assertThat(anyone.get(linkOf(api.issue(template))).text())
        .contains("href=\"data:image/png;base64,");
  }

  private String linkOf(JsonObject credential) {
    return api.get("credentials/" + credential.getString("id")).ok().getString("holderUrl");
  }

  @Test
  void onlyItsProjectSetsATemplatesImagesAndGetsItsPdfs() throws IOException {
    String template = api.openTemplate();
    String badge = "credentials/templates/" + template + "/images/badge";
    JsonObject credential = api.issue(template);
    String pdf = "credentials/" + credential.getString("id") + "/as/pdf";
    assertThat(api.get(pdf).text()).startsWith("%PDF").doesNotContain("/Image");
    assertThat(root.send("PUT", badge, png(10)).status()).isEqualTo(404);
    api.send("PUT", badge, png(10)).ok();
    assertThat(api.get(pdf).text()).contains("/Image");
    assertThat(root.get(pdf).status()).isEqualTo(404);
    assertThat(api.get(pdf + "?locale=tlh").invalid()).containsExactly("/locale");
    api.revoke(credential);
    assertThat(api.get(pdf).error(409)).contains("revoked");
  }
}
