package org.attestry.formats.integrity;

import com.upokecenter.cbor.CBOREncodeOptions;
import com.upokecenter.cbor.CBORException;
import com.upokecenter.cbor.CBORObject;
import com.upokecenter.cbor.CBORType;
import jakarta.json.JsonObject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.attestry.formats.codec.Encodings;
import org.attestry.formats.codec.Members;
import org.attestry.kernel.failure.Failure;

/**
 * The {@code proofValue} of ecdsa-sd-2023: {@code u}, then in base64url a tag and a CBOR list.
 *
 * <pre>
 * d95d00 [base signature, proof's key, HMAC key, signatures, mandatory pointers]   a base proof
 * d95d01 [base signature, proof's key, signatures, label map, mandatory indexes]   a derived one
 * </pre>
 */
final class SdProofValue {
  private static final int BASE = 0x5d00;
  private static final int DERIVED = 0x5d01;
  private static final String CANONICAL = "c14n";

  /** Room for a signature for each statement that a document may make. */
  private static final int MAX_LENGTH = 1_500_000;

  private final CBORObject parts;

  private SdProofValue(CBORObject parts) {
    this.parts = parts;
  }

  static SdProofValue parse(JsonObject proof) {
    String text = Members.text(proof, DataIntegrity.VALUE);
    if (!text.startsWith("u2V0") || text.length() > MAX_LENGTH) {
      throw malformed();
    }
    try {
      CBORObject parts =
          CBORObject.DecodeFromBytes(
              Encodings.fromBase64Url(text.substring(1)),
              new CBOREncodeOptions("allowduplicatekeys=false"));
      if ((parts.HasOneTag(BASE) || parts.HasOneTag(DERIVED))
          && typed(parts, CBORType.Array).size() == 5) {
        return new SdProofValue(parts);
      }
    } catch (CBORException e) {
      throw malformed();
    }
    throw malformed();
  }

  static String base(
      byte[] signature,
      byte[] key,
      byte[] hmacKey,
      List<byte[]> signatures,
      List<String> pointers) {
    return write(
        BASE,
        CBORObject.NewArray()
            .Add(signature)
            .Add(key)
            .Add(hmacKey)
            .Add(list(signatures))
            .Add(list(pointers)));
  }

  /** The derived value that goes with this base one. */
  String derived(List<byte[]> signatures, Map<String, String> labels, List<Integer> mandatory) {
    CBORObject map = CBORObject.NewMap();
    labels.forEach(
        (canonical, hidden) ->
            map.Add(
                Integer.parseInt(canonical.substring(CANONICAL.length())),
                Encodings.fromBase64Url(hidden.substring(1))));
    return write(
        DERIVED,
        CBORObject.NewArray()
            .Add(baseSignature())
            .Add(proofKey())
            .Add(list(signatures))
            .Add(map)
            .Add(list(mandatory)));
  }

  boolean isBase() {
    return parts.HasOneTag(BASE);
  }

  byte[] baseSignature() {
    return bytes(parts.get(0));
  }

  byte[] proofKey() {
    return bytes(parts.get(1));
  }

  byte[] hmacKey() {
    return bytes(parts.get(2));
  }

  List<byte[]> signatures() {
    return items(isBase() ? 3 : 2).map(SdProofValue::bytes).toList();
  }

  List<String> mandatoryPointers() {
    return items(4).map(pointer -> typed(pointer, CBORType.TextString).AsString()).toList();
  }

  Set<Integer> mandatoryIndexes() {
    return items(4).map(SdProofValue::number).collect(Collectors.toSet());
  }

  /** For each canonical label, the one under which its statements were signed. */
  Map<String, String> labels() {
    Map<String, String> labels = new HashMap<>();
    for (var entry : typed(parts.get(3), CBORType.Map).getEntries()) {
      byte[] hidden = bytes(entry.getValue());
      if (hidden.length != 32) {
        throw malformed();
      }
      labels.put(CANONICAL + number(entry.getKey()), "u" + Encodings.base64Url(hidden));
    }
    return labels;
  }

  private Stream<CBORObject> items(int index) {
    return typed(parts.get(index), CBORType.Array).getValues().stream();
  }

  private static CBORObject list(List<?> items) {
    CBORObject list = CBORObject.NewArray();
    items.forEach(list::Add);
    return list;
  }

  private static String write(int tag, CBORObject parts) {
    return "u" + Encodings.base64Url(parts.WithTag(tag).EncodeToBytes());
  }

  private static byte[] bytes(CBORObject value) {
    return typed(value, CBORType.ByteString).GetByteString();
  }

  private static int number(CBORObject value) {
    if (!value.CanValueFitInInt32()) {
      throw malformed();
    }
    return value.AsInt32Value();
  }

  private static CBORObject typed(CBORObject value, CBORType type) {
    if (value.getType() != type) {
      throw malformed();
    }
    return value;
  }

  private static Failure malformed() {
    return Failure.invalid("the proofValue is not one of ecdsa-sd-2023");
  }
}
