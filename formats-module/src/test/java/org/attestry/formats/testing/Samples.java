package org.attestry.formats.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.attestry.kernel.testing.TestJson.json;

import jakarta.json.JsonObject;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.stream.Stream;
import org.attestry.formats.format.Inquiry;
import org.attestry.formats.integrity.Cryptosuite;
import org.attestry.formats.integrity.DataIntegrity;
import org.attestry.formats.jsonld.PinnedContexts;
import org.attestry.formats.key.KeyType;
import org.attestry.formats.key.Signer;
import org.attestry.formats.key.SoftwareKey;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.StrictJson;

/** Keys and credentials for tests. */
public final class Samples {
  public static final Instant NOW = Instant.parse("2026-12-01T00:00:00Z");
  public static final Inquiry INQUIRY = Inquiry.at(Clock.fixed(NOW, ZoneOffset.UTC));
  public static final SoftwareKey ED25519 = SoftwareKey.generate(KeyType.ED25519);
  public static final SoftwareKey P_256 = SoftwareKey.generate(KeyType.P_256);
  public static final SoftwareKey P_384 = SoftwareKey.generate(KeyType.P_384);
  public static final JsonObject SUBJECT =
      json(
          """
          {"id": "did:example:ada", "name": "Ada", "course": "Looms", "grade": "A", "points": 42,
           "first name": "Ada", "passed": true, "share": 0.5, "tiny": 1e-7, "nothing": null,
           "marks": [3, 1, 3], "status": "alumna",
           "address": {"type": "Home address", "city": "Leeds", "lines": ["1 Mill Lane"]}}
          """);

  private Samples() {}

  /** A credential whose issuer is the signer's did:key. */
  public static JsonObject credential(Signer signer, JsonObject subject) {
    return Documents.object()
        .add("id", "urn:uuid:0e6c3a52-0d2b-4c0e-8d53-3f4f6f1f7a10")
        .add("type", Documents.array().add("VerifiableCredential").add("Course completion"))
        .add("issuer", signer.key().didKey())
        .add("validFrom", "2026-01-01T00:00:00Z")
        .add("validUntil", "2036-01-01T00:00:00Z")
        .add("credentialSubject", subject)
        .build();
  }

  /** A presentation by the holder's did:key, for the challenge "c1" and the domain "d1". */
  public static JsonObject presentation(Signer holder, JsonValue... held) {
    JsonObject unsigned =
        Documents.object()
            .add("@context", Documents.array().add(PinnedContexts.CREDENTIALS_V2))
            .add("type", "VerifiablePresentation")
            .add("holder", holder.key().didKey())
            .add(
                "verifiableCredential",
                Documents.array(Stream.of(held).map(Samples::enveloped).toList()))
            .build();
    return new DataIntegrity(Cryptosuite.EDDSA_RDFC_2022)
        .withOptions(Documents.object().add("challenge", "c1").add("domain", "d1").build())
        .secure(unsigned, holder, NOW)
        .value()
        .asJsonObject();
  }

  public static Inquiry asking(String challenge, String domain) {
    return INQUIRY.answering(Optional.of(challenge), Optional.of(domain));
  }

  public static JsonObject json(String text) {
    return StrictJson.read(text.getBytes(UTF_8)).asJsonObject();
  }

  public static JsonObject with(JsonValue document, String pointer, String value) {
    return Documents.with(document.asJsonObject(), pointer, StrictJson.read(value.getBytes(UTF_8)));
  }

  public static String quoted(String text) {
    return Documents.string(text).toString();
  }

  private static JsonValue enveloped(JsonValue held) {
    return held instanceof JsonString token
        ? Documents.object()
            .add("@context", PinnedContexts.CREDENTIALS_V2)
            .add("type", "EnvelopedVerifiableCredential")
            .add("id", "data:application/vc+jwt," + token.getString())
            .build()
        : held;
  }
}
