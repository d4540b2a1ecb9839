package org.attestry.formats.jose;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.nimbusds.jose.JOSEObjectType;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import jakarta.json.JsonObject;
import java.security.cert.X509Certificate;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.attestry.formats.codec.Encodings;
import org.attestry.formats.codec.Members;
import org.attestry.formats.format.Examination;
import org.attestry.formats.format.Signatory;
import org.attestry.formats.issuer.PublishedKeys;
import org.attestry.formats.issuer.SignedMessage;
import org.attestry.formats.key.KeyType;
import org.attestry.formats.key.Signer;
import org.attestry.formats.key.VerifyingKey;
import org.attestry.formats.x509.Certificates;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;

/**
 * A compact JWS whose payload is a JSON object. Nimbus writes the header. Both parts are read as
 * strict JSON, so that a repeated name is refused, and the signature is checked by {@link
 * VerifyingKey}, which is faster.
 */
public final class Jws {

  private final JsonObject header;
  private final JsonObject payload;
  private final byte[] message;
  private final byte[] signature;

  private Jws(String[] parts) {
    this.header = Members.parse(Encodings.fromBase64Url(parts[0]), "the token's header");
    this.payload = Members.parse(Encodings.fromBase64Url(parts[1]), "the token's payload");
    this.message = (parts[0] + "." + parts[1]).getBytes(US_ASCII);
    this.signature = Encodings.fromBase64Url(parts[2]);
  }

  public static boolean isCompact(String text) {
    // By hand, since a pattern took a twentieth of a whole verification.
    int dots = 0;
    for (int at = 0; at < text.length(); at++) {
      char next = text.charAt(at);
      if (next == '.') {
        dots++;
      } else if (next > 'z' || !(Character.isLetterOrDigit(next) || next == '-' || next == '_')) {
        return false;
      }
    }
    return text.startsWith("e") && dots == 2 && !text.contains("..");
  }

  public static Jws parse(String text) {
    if (!isCompact(text)) {
      throw Failure.invalid("expected a JWT: three parts in base64url, joined by dots");
    }
    return new Jws(text.split("\\.", -1));
  }

  /** Signs a payload. The header has the key's id, and its certificates if it has any. */
  public static String sign(String type, JsonObject payload, Signer signer) {
    var header =
        new JWSHeader.Builder(JWSAlgorithm.parse(signer.key().type().algorithm()))
            .type(new JOSEObjectType(type))
            .keyID(signer.keyId());
    if (!signer.certificates().isEmpty()) {
      header.x509CertChain(
          signer.certificates().stream()
              .map(Certificates::der)
              .map(
                  der -> new com.nimbusds.jose.util.Base64(Base64.getEncoder().encodeToString(der)))
              .toList());
    }
    String message =
        Encodings.base64Url(header.build().toString().getBytes(UTF_8))
            + "."
            + Encodings.base64Url(payload);
    return message + "." + Encodings.base64Url(signer.sign(message.getBytes(US_ASCII)));
  }

  public JsonObject header() {
    return header;
  }

  public JsonObject payload() {
    return payload;
  }

  /** The {@code typ} in lower case and without {@code application/}; empty text if it has none. */
  public String type() {
    String type = Members.text(header, "typ").toLowerCase(Locale.ROOT);
    return type.startsWith("application/") ? type.substring(type.indexOf('/') + 1) : type;
  }

  /** Whether this key signed it. Throws a {@code Failure} for a header that no key can satisfy. */
  public boolean isSignedBy(VerifyingKey key, Examination examination) {
    return examination.verifies(key, algorithm(), message, signature);
  }

  /**
   * Checks that a key of this party signed it: one that the party publishes for the purpose, or one
   * with a chain to a trusted root.
   *
   * @param party if absent, whoever the header's certificate or {@code kid} names
   */
  public Signatory signer(Optional<String> party, String purpose, Examination examination) {
    String algorithm = algorithm();
    String kid = Members.text(header, "kid");
    List<X509Certificate> chain = chain();
    if (header.containsKey("jwk") && kid.isEmpty() && chain.isEmpty()) {
      throw Failure.invalid("its key is only in its own header, so nothing ties it to its issuer");
    }
    String named =
        party.orElseGet(
            () ->
                chain.isEmpty()
                    ? PublishedKeys.withoutFragment(kid)
                    : Certificates.subjectOf(chain.get(0)));
    boolean metadataFirst = type().endsWith("sd-jwt") || type().equals("statuslist+jwt");
    return new SignedMessage(algorithm, message, signature, kid, chain)
        .signer(named, purpose, metadataFirst, examination);
  }

  private List<X509Certificate> chain() {
    return Certificates.chainOf(
        Members.texts(header, "x5c").stream().map(Encodings::fromAnyBase64).toList());
  }

  private String algorithm() {
    if (header.containsKey("crit") || header.containsKey("b64")) {
      throw Failure.invalid("the token's header asks for an extension that is not supported");
    }
    String algorithm = Members.text(header, "alg");
    if (Stream.of(KeyType.values()).noneMatch(type -> type.signsWith(algorithm))) {
      throw Failure.invalid(
          "expected alg to be a public-key signature, got " + Documents.quote(algorithm));
    }
    return algorithm;
  }
}
