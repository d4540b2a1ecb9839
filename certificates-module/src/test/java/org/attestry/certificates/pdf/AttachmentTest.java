package org.attestry.certificates.pdf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import jakarta.json.JsonObject;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.testing.TestJson;
import org.attestry.kernel.text.Language;
import org.junit.jupiter.api.Test;

class AttachmentTest {
  private static final JsonObject CREDENTIAL =
      TestJson.value("{'name': 'Zoë endstream', 'proof': {}}").asJsonObject();

  private static byte[] certificate(Optional<JsonObject> credential) {
    return new Pdf(List.of(), "Pottery", "Eastwick", Language.ENGLISH, credential).bytes();
  }

  private static byte[] withStreams(String... contents) {
    return Stream.of(contents)
        .map(
            content ->
                "1 0 obj<<>>stream\n"
                    + new String(Streams.deflate(content), ISO_8859_1)
                    + "\nendstream endobj\n")
        .collect(Collectors.joining("", "%PDF-1.7\n", ""))
        .getBytes(ISO_8859_1);
  }

  @Test
  void theCredentialIsFoundAlsoAfterAnotherProgramHasSavedTheFile() throws IOException {
    byte[] pdf = certificate(Optional.of(CREDENTIAL));
    var again = new ByteArrayOutputStream();
    try (PDDocument document = Loader.loadPDF(pdf)) {
      document.save(again);
    }
    assertThat(List.of(pdf, again.toByteArray()))
        .allSatisfy(
            file ->
                assertThat(Documents.parse(Attachment.credentialIn(file))).isEqualTo(CREDENTIAL));
  }

  @Test
  void noCredentialOrTwoAreRefused() {
    assertThatThrownBy(() -> Attachment.credentialIn(certificate(Optional.empty())))
        .hasMessageContaining("no credential attached");
    assertThatThrownBy(() -> Attachment.credentialIn(withStreams("{\"proof\":1}", "{\"proof\":2}")))
        .hasMessageContaining("2 different credentials");
  }

  @Test
  void whatUnpacksBeyondTheLimitIsRefusedInOneStreamOrInMany() {
    String megabyte = "{" + " ".repeat(1 << 20);
    assertThatThrownBy(() -> Attachment.credentialIn(withStreams(megabyte.repeat(5))))
        .hasMessageContaining("limit of 4 MiB");
    assertThatThrownBy(
            () -> Attachment.credentialIn(withStreams(megabyte, megabyte, megabyte, megabyte)))
        .hasMessageContaining("limit of 4 MiB");
    assertThatThrownBy(
            () -> Attachment.credentialIn("stream\nx endstream ".repeat(50_001).getBytes(UTF_8)))
        .hasMessageContaining("50000 streams");
  }

  @Test
  void aDamagedFileIsReadOrRefusedAndNothingElse() {
    var random = new Random(1);
    byte[] whole = certificate(Optional.of(CREDENTIAL));
    for (int round = 0; round < 2000; round++) {
      byte[] damaged = Arrays.copyOf(whole, 1 + random.nextInt(whole.length));
      damaged[random.nextInt(damaged.length)] = (byte) random.nextInt();
      assertThat(catchThrowable(() -> Attachment.credentialIn(damaged)))
          .matches(thrown -> thrown == null || thrown instanceof Failure);
    }
  }
}
