package org.attestry.formats.mdoc;

import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonValue;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.attestry.formats.codec.Sha;
import org.attestry.formats.cose.Cbor;
import org.attestry.formats.cose.CoseKeys;
import org.attestry.formats.cose.Sign1;
import org.attestry.formats.format.Examination;
import org.attestry.formats.format.Proven;
import org.attestry.formats.format.Signatory;
import org.attestry.formats.format.StatusEntry;
import org.attestry.formats.key.VerifyingKey;
import org.attestry.formats.model.Moments;
import org.attestry.formats.x509.Certificates;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;

/** The issuer's part of an mdoc: the elements that are shown, and the signed list of digests. */
final class IssuerSigned {
  private final Cbor whole;
  private final Sign1 signature;
  private final Cbor security;
  private final X509Certificate leaf;

  /** Throws a {@code Failure} if it cannot be read. Nothing is proven yet. */
  IssuerSigned(Cbor whole) {
    this.whole = whole;
    this.signature = new Sign1(whole.get("issuerAuth"));
    this.security = signature.payload("issuerAuth's payload").embedded("the security object");
    this.leaf =
        signature.chain().stream()
            .findFirst()
            .orElseThrow(() -> Failure.invalid("issuerAuth has no x5chain"));
  }

  String docType() {
    return security.get("docType").text();
  }

  VerifyingKey deviceKey() {
    return CoseKeys.read(security.get("deviceKeyInfo").get("deviceKey"));
  }

  /** Its issuer, type, dates and status, under the names that all formats share. */
  JsonObject envelope() {
    JsonObjectBuilder envelope =
        Documents.object()
            .add("issuer", Certificates.subjectOf(leaf))
            .add("docType", docType())
            .add("validFrom", validity("validFrom"))
            .add("validUntil", validity("validUntil"));
    security.find("status").ifPresent(status -> envelope.add("credentialStatus", entry(status)));
    return envelope.build();
  }

  /** Checks the issuer's signature, and that it covers each element. */
  Proven prove(Examination examination) {
    Cbor version = security.get("version");
    if (!version.text().startsWith("1.")) {
      throw version.expected("1.0");
    }
    Signatory signer = signature.signer(Certificates.subjectOf(leaf), examination);
    if (Moments.read(validity("signed")).filter(this::isCertifiedAt).isEmpty()) {
      throw Failure.invalid("it is dated outside the validity of its certificate");
    }
    JsonObjectBuilder shown = Documents.object();
    whole
        .find("nameSpaces")
        .map(Cbor::members)
        .orElse(Map.of())
        .forEach((namespace, items) -> shown.add(namespace, elements(namespace, items)));
    JsonObject claims = shown.build();
    return Proven.token(envelope(), claims, claims, signer);
  }

  private JsonObject elements(String namespace, Cbor items) {
    Cbor algorithm = security.get("digestAlgorithm");
    Sha sha = Sha.named(algorithm.text()).orElseThrow(() -> algorithm.expected("a SHA-2"));
    Optional<Cbor> digests = security.get("valueDigests").find(namespace);
    Map<String, JsonValue> elements = new TreeMap<>();
    for (Cbor item : items.items()) {
      Cbor element = item.embedded("an element");
      String name = element.get("elementIdentifier").text();
      int id = element.get("digestID").number();
      byte[] digest = sha.of(item.value().EncodeToBytes());
      if (digests
          .flatMap(signed -> signed.find(id, "a digest"))
          .filter(signed -> Arrays.equals(signed.bytes(), digest))
          .isEmpty()) {
        throw Failure.invalid(
            "the element " + Documents.quote(name) + " is not one that the issuer signed");
      }
      if (elements.put(name, Elements.read(element.get("elementValue"))) != null) {
        throw Failure.invalid("the element " + Documents.quote(name) + " is given twice");
      }
    }
    JsonObjectBuilder members = Documents.object();
    elements.forEach(members::add);
    return members.build();
  }

  private JsonValue validity(String name) {
    return Elements.read(security.get("validityInfo").get(name));
  }

  /** An issuer that certifies its key and signs at once may do so on two clocks. */
  private boolean isCertifiedAt(Instant moment) {
    return !moment.plus(Examination.CLOCK_SKEW).isBefore(leaf.getNotBefore().toInstant())
        && !moment.isAfter(leaf.getNotAfter().toInstant());
  }

  private static JsonObjectBuilder entry(Cbor status) {
    return status
        .find("status_list")
        .map(
            list ->
                Documents.object()
                    .add("type", StatusEntry.TOKEN_LIST)
                    .add("uri", list.get("uri").text())
                    .add("idx", list.get("idx").number())
                    .add(StatusEntry.IN_CBOR, true))
        .orElseGet(() -> Documents.object().add("type", "status without status_list"));
  }
}
