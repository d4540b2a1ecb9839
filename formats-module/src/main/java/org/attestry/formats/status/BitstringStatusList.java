package org.attestry.formats.status;

import jakarta.json.JsonObject;
import java.time.Instant;
import java.util.BitSet;
import org.attestry.formats.codec.Budget;
import org.attestry.formats.codec.Compression;
import org.attestry.formats.codec.Encodings;
import org.attestry.formats.jsonld.PinnedContexts;
import org.attestry.formats.model.DataModel;
import org.attestry.formats.model.Moments;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;

/** The W3C's Bitstring Status List: gzip, and the highest bit of each byte first. */
public final class BitstringStatusList {
  static final String ENTRY = "BitstringStatusListEntry";
  static final int MAX_MEBIBYTES = 16;

  /** The least that the standard allows, so that one credential hides among many. */
  private static final int MIN_ENTRIES = 131_072;

  private BitstringStatusList() {}

  /** A {@code credentialStatus}. The purpose is {@code revocation} or {@code suspension}. */
  public static JsonObject entry(String url, int index, String purpose) {
    return Documents.object()
        .add("id", url + "#" + index)
        .add("type", ENTRY)
        .add("statusPurpose", purpose)
        .add("statusListIndex", Integer.toString(index))
        .add("statusListCredential", url)
        .build();
  }

  /** The list as a credential, to be signed by any {@code Securer} of a W3C format. */
  public static JsonObject credential(
      String url, String issuer, String purpose, int entries, BitSet set, Instant validFrom) {
    byte[] bytes = new byte[(Math.max(Math.max(entries, set.length()), MIN_ENTRIES) + 7) / 8];
    set.stream().forEach(index -> bytes[index / 8] |= (byte) (0x80 >>> (index % 8)));
    return Documents.object()
        .add(DataModel.CONTEXT, Documents.array().add(PinnedContexts.CREDENTIALS_V2))
        .add("id", url)
        .add(
            "type",
            Documents.array().add("VerifiableCredential").add("BitstringStatusListCredential"))
        .add("issuer", issuer)
        .add("validFrom", Moments.format(validFrom))
        .add(
            DataModel.SUBJECT,
            Documents.object()
                .add("id", url + "#list")
                .add("type", "BitstringStatusList")
                .add("statusPurpose", purpose)
                .add("encodedList", "u" + Encodings.base64Url(Compression.GZIP.deflate(bytes))))
        .build();
  }

  /** Reads the older lists too, which lack the multibase prefix. */
  static boolean isSet(String encodedList, int index, Budget budget) {
    String text = encodedList.startsWith("u") ? encodedList.substring(1) : encodedList;
    byte[] bytes = inflate(Encodings.fromAnyBase64(text), index / 8, budget);
    return (bytes[index / 8] & (0x80 >>> (index % 8))) != 0;
  }

  /** Inflates a list in either wrapping, and requires it to reach as far as a byte. */
  static byte[] inflate(byte[] packed, long wanted, Budget budget) {
    Compression wrapping =
        packed.length > 0 && packed[0] == 0x1f ? Compression.GZIP : Compression.ZLIB;
    // Paid for in advance, as a list that is refused has been unpacked all the same.
    budget.spend(
        Math.min(packed.length * 1024L, MAX_MEBIBYTES << 20) / 64, "unpacking its status lists");
    byte[] bytes = wrapping.inflate(packed, MAX_MEBIBYTES, "its status list");
    if (wanted >= bytes.length) {
      throw Failure.invalid("its index lies past the end of its status list");
    }
    return bytes;
  }
}
