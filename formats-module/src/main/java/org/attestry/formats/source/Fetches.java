package org.attestry.formats.source;

import jakarta.json.JsonObject;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.attestry.formats.codec.Budget;
import org.attestry.formats.codec.Members;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;

/** The documents of one call. Each is asked for once, and there is a limit to them. */
public final class Fetches {
  private static final int MAX_DOCUMENTS = 64;
  private static final int MAX_BYTES = 8 << 20;

  private final DocumentSource source;
  private final Map<String, Supplier<byte[]>> answers = new HashMap<>();
  private final Budget budget = new Budget();
  private long bytes;

  public Fetches(DocumentSource source) {
    this.source = source;
  }

  /** The work that is left to this call. */
  public Budget budget() {
    return budget;
  }

  public byte[] bytes(String address, DocumentSource.Kind kind) {
    byte[] document = answers.computeIfAbsent(address, unused -> ask(address, kind)).get();
    budget.spend(document.length, "reading its documents");
    return document;
  }

  public JsonObject json(String address, DocumentSource.Kind kind) {
    return Members.parse(bytes(address, kind), "the document at " + shown(address));
  }

  /** An address, cut to a length that suits an error message. */
  public static String shown(String address) {
    return Documents.shorten(address, 200);
  }

  private Supplier<byte[]> ask(String address, DocumentSource.Kind kind) {
    if (answers.size() >= MAX_DOCUMENTS || bytes > MAX_BYTES) {
      throw Failure.invalid(
          "it needs more than the limit of %d documents or %d MiB"
              .formatted(MAX_DOCUMENTS, MAX_BYTES >> 20));
    }
    try {
      byte[] document = source.fetch(address, kind);
      bytes += document.length;
      return () -> document;
    } catch (Failure failure) {
      return () -> {
        throw Failure.invalid(shown(address) + " cannot be had: " + failure.getMessage());
      };
    }
  }
}
