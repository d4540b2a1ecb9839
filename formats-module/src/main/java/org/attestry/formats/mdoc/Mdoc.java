package org.attestry.formats.mdoc;

import com.upokecenter.cbor.CBORObject;
import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.security.SecureRandom;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.attestry.formats.codec.Encodings;
import org.attestry.formats.codec.Members;
import org.attestry.formats.codec.Salts;
import org.attestry.formats.codec.Sha;
import org.attestry.formats.cose.Cbor;
import org.attestry.formats.cose.CoseKeys;
import org.attestry.formats.cose.Sign1;
import org.attestry.formats.format.Secured;
import org.attestry.formats.format.Securer;
import org.attestry.formats.key.Signer;
import org.attestry.formats.key.VerifyingKey;
import org.attestry.formats.model.DataModel;
import org.attestry.formats.model.Moments;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;

/**
 * Makes an mdoc: an {@code IssuerSigned} in base64url, with each of the subject's members but
 * {@code id} as a data element. The signer's certificate is what names the issuer.
 *
 * <p>It is signed at {@code now}, and valid as the credential says, within what ISO 18013-5 allows:
 * not before it is signed, and no longer than the certificate. No time is rounded here.
 *
 * @param status from {@code TokenStatusList.entry}
 * @param holderKey the device's key, which has to sign each presentation
 */
public record Mdoc(
    String docType, String namespace, Optional<JsonObject> status, VerifyingKey holderKey)
    implements Securer {
  private static final String SUBJECT = "/" + DataModel.SUBJECT;
  private static final int SALT_BYTES = 16;
  private static final int DATE_TIME = 0;
  private static final SecureRandom RANDOM = new SecureRandom();

  @Override
  public Secured secure(JsonObject credential, Signer signer, Instant now) {
    if (signer.certificates().isEmpty()) {
      throw new IllegalArgumentException("An mdoc's signer needs a certificate");
    }
    JsonObject claims =
        Documents.findObject(credential, DataModel.SUBJECT)
            .map(subject -> Members.without(subject, "id"))
            .filter(subject -> !subject.isEmpty())
            .orElseThrow(() -> Failure.invalid(SUBJECT, "an mdoc needs at least one claim"));
    // Shuffled, so that a shown element's number says nothing of those that are withheld.
    List<Map.Entry<String, JsonValue>> elements = new ArrayList<>(claims.entrySet());
    Collections.shuffle(elements, RANDOM);
    CBORObject items = CBORObject.NewArray();
    CBORObject digests = CBORObject.NewMap();
    for (var element : elements) {
      CBORObject item = item(items.size(), element.getKey(), element.getValue());
      digests.Add(items.size(), Sha.SHA_256.of(item.EncodeToBytes()));
      items.Add(item);
    }
    CBORObject security =
        CBORObject.NewMap()
            .Add("version", "1.0")
            .Add("digestAlgorithm", "SHA-256")
            .Add("valueDigests", CBORObject.NewMap().Add(namespace, digests))
            .Add("deviceKeyInfo", CBORObject.NewMap().Add("deviceKey", CoseKeys.write(holderKey)))
            .Add("docType", docType)
            .Add("validityInfo", validity(credential, signer.certificates().get(0), now));
    status.ifPresent(entry -> security.Add("status", Elements.write(entry)));
    byte[] issued =
        CBORObject.NewMap()
            .Add("nameSpaces", CBORObject.NewMap().Add(namespace, items))
            .Add("issuerAuth", Sign1.document(Cbor.embed(security).EncodeToBytes(), signer))
            .EncodeToBytes();
    return new Secured("application/mdoc", Documents.string(Encodings.base64Url(issued)));
  }

  private CBORObject item(int digestId, String name, JsonValue value) {
    return Cbor.embed(
        CBORObject.NewMap()
            .Add("digestID", digestId)
            .Add("random", Salts.of(SALT_BYTES))
            .Add("elementIdentifier", name)
            .Add("elementValue", Elements.write(namespace, name, value)));
  }

  private static CBORObject validity(JsonObject credential, X509Certificate leaf, Instant now) {
    Instant first = leaf.getNotBefore().toInstant();
    Instant last = leaf.getNotAfter().toInstant();
    Instant signed = now.isBefore(first) ? first : now;
    Instant from = Moments.of(credential, "validFrom").filter(signed::isBefore).orElse(signed);
    Instant until = Moments.of(credential, "validUntil").filter(last::isAfter).orElse(last);
    if (until.getEpochSecond() <= from.getEpochSecond()) {
      throw Failure.invalid(
          "an mdoc signed now can be valid from %s to %s, and this credential is not; dc+sd-jwt can carry it"
              .formatted(Moments.format(signed), Moments.format(last)));
    }
    return CBORObject.NewMap()
        .Add("signed", dateTime(signed))
        .Add("validFrom", dateTime(from))
        .Add("validUntil", dateTime(until));
  }

  private static CBORObject dateTime(Instant moment) {
    return CBORObject.FromObjectAndTag(Moments.format(moment), DATE_TIME);
  }
}
