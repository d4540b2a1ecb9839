package org.attestry.wallets.present;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import java.net.URI;
import java.security.cert.CertificateParsingException;
import java.security.cert.X509Certificate;
import java.time.Clock;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.attestry.formats.codec.Encodings;
import org.attestry.formats.codec.Sha;
import org.attestry.formats.jose.Jwe;
import org.attestry.formats.jose.Jws;
import org.attestry.formats.key.Signer;
import org.attestry.formats.key.SoftwareKey;
import org.attestry.formats.x509.Certificates;
import org.attestry.identity.signing.KeyStatus;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Resources;
import org.attestry.wallets.key.Authority;
import org.attestry.wallets.key.IssuerKey;
import org.attestry.wallets.key.IssuerKeys;
import org.attestry.wallets.key.IssuerNames;
import org.attestry.wallets.key.KeyDocuments;
import org.attestry.wallets.key.KeyKind;
import org.attestry.wallets.oauth.Parameters;

/** Writes a request as a wallet reads it, and signs it with the project's P-256 key. */
@Singleton
public class RequestObjects {
  /** A QR code holds no more. */
  private static final int MAX_LINK = 2300;

  private static final int SAN_DNS = 2;
  private static final JsonObject FORMATS = Resources.json(RequestObjects.class, "formats.json");

  private final IssuerKeys keys;
  private final Authority authority;
  private final IssuerNames names;
  private final Clock clock;

  @Inject
  RequestObjects(IssuerKeys keys, Authority authority, IssuerNames names, Clock clock) {
    this.keys = keys;
    this.authority = authority;
    this.names = names;
    this.clock = clock;
  }

  /** The link that opens a wallet. */
  public String requestUri(Presentation presentation) {
    Map<String, String> parameters = new HashMap<>(Map.of("client_id", presentation.clientId()));
    if (presentation.text("key").isPresent()) {
      parameters.put(
          "request_uri",
          names.protocol("requests/" + presentation.secret(Presentation.Secret.WALLET)));
    } else {
      parametersOf(presentation)
          .build()
          .forEach(
              (name, value) ->
                  parameters.put(
                      name, Documents.findText(value).orElseGet(() -> Documents.text(value))));
    }
    return Parameters.append("openid4vp://", parameters);
  }

  /** Empty for a request that is not signed, or whose key has been marked compromised since. */
  public Optional<String> signed(Presentation presentation, Optional<String> walletNonce) {
    // It has no iss: the standard has wallets ignore one, and some hold it against the key's DID.
    JsonObjectBuilder payload =
        parametersOf(presentation)
            .add("aud", "https://self-issued.me/v2")
            .add("iat", clock.instant().getEpochSecond())
            .add("exp", presentation.expiresAt().getEpochSecond());
    walletNonce.ifPresent(nonce -> payload.add("wallet_nonce", nonce));
    return presentation
        .text("key")
        .flatMap(keys::find)
        .filter(key -> key.status() != KeyStatus.COMPROMISED)
        .map(key -> Jws.sign("oauth-authz-req+jwt", payload.build(), signer(presentation, key)));
  }

  /** Fixes who asks. The key and its chain are kept, since the client's id depends on them. */
  Presentation identified(Presentation draft, ClientPrefix prefix) {
    if (prefix == ClientPrefix.REDIRECT_URI) {
      var unsigned =
          new Presentation(
              draft
                  .ticket()
                  .with(Documents.object().add("clientId", prefix + ":" + responseUri(draft))));
      if (requestUri(unsigned).length() > MAX_LINK) {
        throw Failure.invalid(
            "redirect_uri puts the whole query into the QR code, and this one does not fit");
      }
      return unsigned;
    }
    List<IssuerKey> all = keys.all(draft.project());
    IssuerKey key = keys.active(draft.project(), KeyKind.P_256, all);
    JsonObjectBuilder client = Documents.object().add("key", key.id());
    String id = names.did(draft.project());
    if (prefix != ClientPrefix.DECENTRALIZED_IDENTIFIER) {
      List<X509Certificate> chain = authority.chain(key, all);
      client.add("chain", chain.stream().map(Certificates::pem).collect(Collectors.joining("\n")));
      id =
          prefix == ClientPrefix.X509_HASH
              ? Encodings.base64Url(Sha.SHA_256.of(Certificates.der(chain.get(0))))
              : hostIn(chain.get(0));
    }
    return new Presentation(draft.ticket().with(client.add("clientId", prefix + ":" + id)));
  }

  String responseUri(Presentation presentation) {
    return names.protocol("responses/" + presentation.secret(Presentation.Secret.WALLET));
  }

  private Signer signer(Presentation presentation, IssuerKey key) {
    SoftwareKey opened = keys.openQuick(key);
    return presentation
        .text("chain")
        .map(chain -> opened.named(KeyDocuments.kid(key)).certified(Certificates.fromPem(chain)))
        .orElseGet(() -> opened.named(KeyDocuments.jwkId(names.did(key.project()), key)));
  }

  private JsonObjectBuilder parametersOf(Presentation presentation) {
    JsonObjectBuilder formats = Documents.object();
    presentation.query().credentials().stream()
        .map(credential -> credential.format().toString())
        .forEach(format -> formats.add(format, FORMATS.get(format)));
    JsonObjectBuilder metadata = Documents.object().add("vp_formats_supported", formats);
    Optional<Jwe> encryption = presentation.encryption();
    encryption.ifPresent(
        key ->
            metadata
                .add("jwks", Documents.object().add("keys", Documents.array().add(key.publicJwk())))
                .add("encrypted_response_enc_values_supported", Documents.array(Jwe.ENCRYPTIONS)));
    return Documents.object()
        .add("client_id", presentation.clientId())
        .add("response_type", "vp_token")
        .add("response_mode", encryption.isPresent() ? "direct_post.jwt" : "direct_post")
        .add("response_uri", responseUri(presentation))
        .add("nonce", presentation.secret(Presentation.Secret.NONCE))
        .add("state", presentation.secret(Presentation.Secret.STATE))
        .add("dcql_query", presentation.ticket().state().get("dcql"))
        .add("client_metadata", metadata);
  }

  /** The wallet holds the response's host to this name, so it has to be the server's own. */
  private String hostIn(X509Certificate leaf) {
    String host = URI.create(names.protocol("")).getHost();
    try {
      Collection<List<?>> alternatives =
          Objects.requireNonNullElse(leaf.getSubjectAlternativeNames(), List.of());
      if (!alternatives.contains(List.of(SAN_DNS, host))) {
        throw Failure.invalid(
            "x509_san_dns needs a certificate with the server's DNS name, and the project's has none for "
                + host);
      }
    } catch (CertificateParsingException e) {
      throw Failure.invalid("the names in the project's certificate cannot be read");
    }
    return host;
  }
}
