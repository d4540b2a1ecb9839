package org.attestry.formats.mdoc;

import com.upokecenter.cbor.CBORObject;
import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.attestry.formats.codec.Encodings;
import org.attestry.formats.codec.Members;
import org.attestry.formats.cose.Cbor;
import org.attestry.formats.cose.Sign1;
import org.attestry.formats.format.Inquiry;
import org.attestry.formats.key.KeyType;
import org.attestry.formats.key.Signer;
import org.attestry.formats.key.SoftwareKey;
import org.attestry.formats.testing.Samples;
import org.attestry.formats.testing.Web;
import org.attestry.formats.verify.AnyVerifier;
import org.attestry.formats.verify.Verdict;
import org.attestry.formats.x509.CertificateAuthority;
import org.attestry.formats.x509.TrustedRoot;

/** A certified issuer, and a device that presents its mdocs. */
final class Device {
  static final String ISSUER = "https://school.example/projects/1";
  static final String LIST = "https://school.example/lists/1";
  static final String TYPE = "example.school.1";
  static final Instant LATER = Samples.NOW.plus(Duration.ofDays(30));
  static final Handover REQUEST =
      new Handover("x509_hash:abc", "n1", Optional.empty(), "https://shop.example/answer");

  private static final String CRL = "https://school.example/crl";
  private static final CertificateAuthority AUTHORITY =
      CertificateAuthority.create(Samples.P_384, "Root", Samples.NOW, LATER);

  static final Signer SIGNER =
      Samples.P_256.certified(
          List.of(
              AUTHORITY.leaf(
                  Samples.P_256.key(),
                  "School",
                  URI.create(ISSUER),
                  URI.create(CRL),
                  Samples.NOW,
                  LATER)));
  static final Inquiry TRUSTING =
      Samples.INQUIRY.trusting(List.of(new TrustedRoot(AUTHORITY.root(), ISSUER::equals)));

  final Web web = new Web().with(CRL, AUTHORITY.crl(Map.of(), Samples.NOW, LATER));
  final Signer key;

  Device(KeyType type) {
    key = SoftwareKey.generate(type);
  }

  JsonValue issue(JsonObject credential, Optional<JsonObject> status) {
    return new Mdoc(TYPE, TYPE, status, key.key()).secure(credential, SIGNER, Samples.NOW).value();
  }

  JsonValue issue(JsonObject subject) {
    return issue(Samples.credential(SIGNER, subject), Optional.empty());
  }

  static CBORObject decode(JsonValue mdoc) {
    return CBORObject.DecodeFromBytes(Encodings.fromBase64Url(Members.text(mdoc)));
  }

  /** A document that shows every element. */
  CBORObject document(JsonValue mdoc, Handover request) {
    CBORObject none = Cbor.embed(CBORObject.NewMap());
    CBORObject statement =
        CBORObject.NewArray()
            .Add("DeviceAuthentication")
            .Add(request.transcript())
            .Add(TYPE)
            .Add(none);
    CBORObject signature = Sign1.document(Cbor.embed(statement).EncodeToBytes(), key);
    signature.set(2, CBORObject.Null);
    return CBORObject.NewMap()
        .Add("docType", TYPE)
        .Add("issuerSigned", decode(mdoc))
        .Add(
            "deviceSigned",
            CBORObject.NewMap()
                .Add("nameSpaces", none)
                .Add("deviceAuth", CBORObject.NewMap().Add("deviceSignature", signature)));
  }

  static byte[] response(CBORObject... documents) {
    return CBORObject.NewMap()
        .Add("version", "1.0")
        .Add("documents", List.of(documents))
        .Add("status", 0)
        .EncodeToBytes();
  }

  List<Verdict> verify(byte[] response) {
    return new AnyVerifier(web, List.of())
        .verifyMdoc(Encodings.base64Url(response), TRUSTING, REQUEST);
  }

  /** The verdict's error, or "valid". */
  String outcome(CBORObject document) {
    return verify(response(document)).get(0).error().orElse("valid");
  }
}
