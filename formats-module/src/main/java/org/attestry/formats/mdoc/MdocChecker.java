package org.attestry.formats.mdoc;

import com.upokecenter.cbor.CBORObject;
import com.upokecenter.cbor.CBORType;
import jakarta.json.JsonValue;
import java.util.List;
import java.util.Optional;
import org.attestry.formats.codec.Budget;
import org.attestry.formats.codec.Encodings;
import org.attestry.formats.codec.Members;
import org.attestry.formats.cose.Cbor;
import org.attestry.formats.cose.Sign1;
import org.attestry.formats.format.Checker;
import org.attestry.formats.format.Examination;
import org.attestry.formats.key.VerifyingKey;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.StrictJson;

/** Checks an mdoc as it was issued, or the documents of a device's answer to a request. */
public final class MdocChecker implements Checker {
  private static final String FORMAT = "mdoc";
  private static final int MAX_DOCUMENTS = 32;

  @Override
  public Optional<Candidate> recognise(JsonValue input) {
    Cbor whole;
    try {
      whole = read(Members.text(input), "the mdoc", new Budget());
    } catch (Failure otherFormat) {
      return Optional.empty();
    }
    if (!whole.is(CBORType.Map)) {
      return Optional.empty();
    }
    if (whole.find("documents").isPresent()) {
      throw Failure.invalid("a DeviceResponse can be checked only as the answer to its request");
    }
    return whole
        .find("issuerAuth")
        .map(found -> new IssuerSigned(whole))
        .map(issued -> new Candidate(FORMAT, issued.envelope(), issued::prove));
  }

  /**
   * The one or more documents of a {@code DeviceResponse} in base64url.
   *
   * @throws Failure if it cannot be read
   */
  public static List<Candidate> answering(String deviceResponse, Handover request, Budget budget) {
    Cbor response = read(deviceResponse, "the DeviceResponse", budget);
    int status = response.get("status").number();
    if (status != 0) {
      throw Failure.invalid("the DeviceResponse reports the error " + status);
    }
    Cbor documents = response.get("documents");
    List<Cbor> each = documents.items();
    if (each.isEmpty() || each.size() > MAX_DOCUMENTS) {
      throw documents.expected("a list of 1 to " + MAX_DOCUMENTS);
    }
    return each.stream().map(document -> presented(document, request)).toList();
  }

  private static Candidate presented(Cbor document, Handover request) {
    var issued = new IssuerSigned(document.get("issuerSigned"));
    return new Candidate(
        FORMAT,
        issued.envelope(),
        examination ->
            issued.prove(examination).heldWith(deviceOf(document, issued, request, examination)));
  }

  /** Elements that only the device has signed are its own word, and never become claims. */
  private static VerifyingKey deviceOf(
      Cbor document, IssuerSigned issued, Handover request, Examination examination) {
    if (!document.get("docType").text().equals(issued.docType())) {
      throw Failure.invalid("its docType is not the one that the issuer signed");
    }
    Cbor signed = document.get("deviceSigned");
    CBORObject statement =
        CBORObject.NewArray()
            .Add("DeviceAuthentication")
            .Add(request.transcript())
            .Add(issued.docType())
            .Add(signed.get("nameSpaces").value());
    VerifyingKey key = issued.deviceKey();
    if (!new Sign1(signed.get("deviceAuth").get("deviceSignature"))
        .signs(Cbor.embed(statement).EncodeToBytes(), key, examination)) {
      throw Failure.invalid(
          "the device's signature is not by the mdoc's key, or is for another nonce or audience");
    }
    return key;
  }

  private static Cbor read(String text, String name, Budget budget) {
    if (text.length() > StrictJson.MAX_BYTES) {
      throw Failure.invalid(name + " is larger than the limit of 2 MiB");
    }
    return Cbor.read(Encodings.fromBase64Url(text), name, budget);
  }
}
