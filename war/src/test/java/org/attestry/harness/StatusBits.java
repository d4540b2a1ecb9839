package org.attestry.harness;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.JsonObject;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.Base64;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;

/** Reads status lists as an outside verifier would, with none of the server's code. */
public final class StatusBits {
  private StatusBits() {}

  public static String listOf(JsonObject credential) {
    return credential.getJsonObject("credentialStatus").getString("statusListCredential");
  }

  public static int indexOf(JsonObject credential) {
    return Integer.parseInt(
        credential.getJsonObject("credentialStatus").getString("statusListIndex"));
  }

  /** The list and the index, whichever node's address the credential names. */
  public static String slotOf(JsonObject credential) {
    return URI.create(listOf(credential)).getPath() + "#" + indexOf(credential);
  }

  /** The indexes that are set in the list that a credential names. */
  public static List<Integer> revoked(Client client, JsonObject credential) {
    JsonObject list = client.withKey(null).get(URI.create(listOf(credential)).getPath()).ok();
    String encoded = list.getJsonObject("credentialSubject").getString("encodedList");
    assertThat(encoded).matches("u[A-Za-z0-9_-]+");
    try (var gzip =
        new GZIPInputStream(
            new ByteArrayInputStream(Base64.getUrlDecoder().decode(encoded.substring(1))))) {
      byte[] bits = gzip.readAllBytes();
      assertThat(bits).hasSize(16 * 1024);
      return IntStream.range(0, bits.length * 8)
          .filter(at -> (bits[at / 8] >> (7 - at % 8) & 1) == 1)
          .boxed()
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
