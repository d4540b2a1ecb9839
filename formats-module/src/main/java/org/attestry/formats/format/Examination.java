package org.attestry.formats.format;

import jakarta.json.JsonObject;
import java.time.Duration;
import java.util.Optional;
import org.attestry.formats.codec.Budget;
import org.attestry.formats.codec.Members;
import org.attestry.formats.key.KeyType;
import org.attestry.formats.key.VerifyingKey;
import org.attestry.formats.source.Fetches;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;

/** One inquiry under way, with the documents and the work that it has used. */
public record Examination(Inquiry inquiry, Fetches fetches) {
  /** How far the signer's clock may be ahead of ours. */
  public static final Duration CLOCK_SKEW = Duration.ofMinutes(1);

  /** The same for what lies inside or behind the input, which answers no challenge. */
  public Examination inner() {
    return new Examination(inquiry.answering(Optional.empty(), Optional.empty()), fetches);
  }

  /** Whether the key made the signature. Throws a {@code Failure} if so and it is compromised. */
  public boolean verifies(VerifyingKey key, String algorithm, byte[] message, byte[] signature) {
    boolean fast = key.type() == KeyType.ED25519 || key.type() == KeyType.P_256;
    fetches
        .budget()
        .spend(
            (fast ? 1L : 10L) * Budget.SIGNATURE + message.length / 16, "checking its signatures");
    boolean good = key.verifies(algorithm, message, signature);
    if (good && inquiry.compromised().test(key)) {
      throw Failure.invalid("the key that signed it is marked compromised");
    }
    return good;
  }

  /**
   * Requires that what the holder signed, under the format's two names for it, is what we asked.
   */
  public void requireAnswer(JsonObject signed, String challengeName, String domainName) {
    requireAmong(inquiry.challenge(), signed, challengeName);
    requireAmong(inquiry.domain(), signed, domainName);
  }

  private static void requireAmong(Optional<String> asked, JsonObject signed, String name) {
    if (asked.isPresent() && !Members.texts(signed, name).contains(asked.get())) {
      throw Failure.invalid("its " + name + " is not " + Documents.quote(asked.get()));
    }
  }
}
