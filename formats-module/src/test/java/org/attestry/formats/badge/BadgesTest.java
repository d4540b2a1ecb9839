package org.attestry.formats.badge;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import javax.imageio.ImageIO;
import org.attestry.formats.baking.Artwork;
import org.attestry.formats.baking.Baking;
import org.attestry.formats.codec.Members;
import org.attestry.formats.codec.Sha;
import org.attestry.formats.format.Secured;
import org.attestry.formats.testing.Rendition;
import org.attestry.formats.testing.Samples;
import org.attestry.formats.testing.Web;
import org.attestry.formats.verify.Verdict;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BadgesTest {
  private static final JsonObject AWKWARD =
      Samples.json("{\"motto\": \"}{ \\\\\\\" ]]> \\uffff\", \"role\": \"chair\"}");

  @Test
  void anAchievementIsReadFromMetadataAndCompletedFromItsName() {
    JsonObject metadata =
        Samples.json(
            """
            {"name": "Looms", "imageUrl": "https://a.example/i.png", "achievement": {
              "criteria": "https://a.example/c", "type": "Guild test", "tags": ["b", "a"],
              "alignments": [{"name": "Weaving", "url": "https://a.example/w"}, {"name": "No URL"}]}}
            """);
    JsonValue badge =
        new OpenBadge(Achievement.of("urn:looms", metadata), "School", Optional.empty())
            .secure(Samples.credential(Samples.ED25519, AWKWARD), Samples.ED25519, Samples.NOW)
            .value();

    JsonValue claims = new Web().verify(badge).claims();

    assertThat(Members.text(claims, "id")).startsWith("urn:uuid:");
    assertThat(Members.text(claims, "claims", "role")).isEqualTo("chair");
    assertThat(Members.text(claims, "achievement", "description")).isEqualTo("Looms");
    assertThat(Members.text(claims, "achievement", "achievementType")).isEqualTo("ext:Guild_test");
    assertThat(Members.text(claims, "achievement", "criteria", "id"))
        .isEqualTo("https://a.example/c");
    assertThat(Documents.findItems(claims, "achievement", "alignment")).hasSize(1);
  }

  @Test
  void anEmailIsInTheBadgeOnlyAsASaltedHash() {
    JsonValue badge = Rendition.BADGE.about(AWKWARD);
    JsonValue identifier = Documents.findItems(badge, "credentialSubject", "identifier").get(0);
    assertThat(Members.text(identifier, "identityHash"))
        .isEqualTo(
            "sha256$" + Sha.SHA_256.hex("ada@school.example" + Members.text(identifier, "salt")));
    assertThat(badge.toString()).doesNotContain("ada@");
    assertThat(
            new Web()
                .verify(badge)
                .hasOnlyContext(OpenBadge.contextOf(Samples.credential(Samples.ED25519, AWKWARD))))
        .isTrue();
  }

  @ParameterizedTest
  @EnumSource(names = {"BADGE", "JWT"})
  void bakingReplacesTheBadgeThatAnImageHas(Rendition rendition) throws IOException {
    Secured old = rendition.secure(Samples.credential(rendition.signer(), Samples.SUBJECT));
    Secured badge = rendition.secure(Samples.credential(rendition.signer(), AWKWARD));
    byte[] png = Baking.intoPng(Baking.intoPng(Artwork.png("Looms"), old), badge);
    byte[] svg = Baking.intoSvg(Baking.intoSvg(Artwork.svg("<Looms> & $name\0"), old), badge);

    for (byte[] image : List.of(png, svg, Baking.intoSvg(Artwork.png("Looms"), badge))) {
      assertThat(Members.text(new Web().verify(image).claims(), "motto"))
          .isEqualTo(AWKWARD.getString("motto"));
      assertThat(Baking.extract(image)).doesNotContain("}{");
    }
    assertThat(ImageIO.read(new ByteArrayInputStream(png)).getWidth()).isEqualTo(256);
    assertThat(new Web().verify(Artwork.png("Looms")).error())
        .contains("Unsupported Format: the image holds no badge");
  }

  @Test
  void aHostedBadgeCountsAsItsIssuersHostHasIt() {
    JsonObject genuine =
        Shared.read("corpus/w3c/documents/ob2-hosted-assertion.json").asJsonObject();
    String url = genuine.getString("id");
    JsonObject elsewhere = Samples.with(genuine, "/id", "\"https://elsewhere.example/1\"");

    Verdict edited = Web.ofCorpus().verify(Samples.with(genuine, "/recipient/identity", "\"eve\""));

    assertThat(Members.text(edited.claims(), "recipient", "identity")).startsWith("sha256$");
    assertThat(edited.issuer()).contains("https://example.org/organization.json");
    assertThat(Web.ofCorpus().with(elsewhere.getString("id"), elsewhere).outcome(elsewhere))
        .contains("not hosted where");
    assertThat(
            Web.ofCorpus()
                .with(url, Documents.object().add("id", url).add("revoked", true).build())
                .outcome(genuine))
        .isEqualTo("Credential Revoked");
  }
}
