package org.attestry.issuance.chain;

import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a node made of a signed transaction.
 *
 * @param words the node's own, if it answered with an error
 */
public record Handover(Outcome outcome, String words) {
  public static final Handover TAKEN = new Handover(Outcome.TAKEN, "");

  /**
   * Error codes do not tell these apart, so each has the wordings of geth and its forks, Erigon,
   * Nethermind, Besu, reth and anvil. The first that matches counts.
   */
  public enum Outcome {
    /** The node has it, whether since now or since before. */
    TAKEN(
        "already.?(known|imported|exists|in (the )?(mem|tx)?pool)|\\bknown transaction|existing tx with same hash"),
    /** A mined transaction has its nonce. That may be this very one. */
    NONCE_USED("nonce.?(is )?too.?low|OldNonce|already (mined|finalized)|Pool\\(Stale"),
    /** A waiting transaction has its nonce, and pays too well to be replaced by it. */
    CONTESTED("replacement|could not replace|same nonce|OwnNonceAlreadyUsed"),
    OVER_CAP("exceeds the configured cap|fee cap exceeded"),
    UNDER_BASE_FEE("(less than|below) (the |current |block )*base.?fee|MaxFeePerGas too low"),
    UNDERPRICED("underpriced|(fee|price).?too.?low|below (configured )?minimum|minimum needed"),
    TOO_LARGE(
        "block gas limit|gas.?limit.?(cap.?)?(exceeded|reached|too high)|oversized|too large|exceeds allowance"),
    NO_FUNDS("insufficient.?(funds|balance)|exceeds account balance|not enough funds"),
    REFUSED("");

    private final String wordings;

    Outcome(String wordings) {
      this.wordings = wordings;
    }
  }

  static Handover of(String words) {
    return new Handover(
        Stream.of(Outcome.values())
            .filter(
                outcome ->
                    Pattern.compile(outcome.wordings, Pattern.CASE_INSENSITIVE)
                        .matcher(words)
                        .find())
            .findFirst()
            .orElseThrow(),
        words);
  }

  /** Whether nothing will be mined under its nonce, as things stand. */
  public boolean isRefusal() {
    return switch (outcome) {
      case TAKEN, NONCE_USED, CONTESTED -> false;
      default -> true;
    };
  }

  /** Whether the node has said that it wants another price or size. */
  public boolean wantsOtherTerms() {
    return switch (outcome) {
      case OVER_CAP, UNDER_BASE_FEE, UNDERPRICED, TOO_LARGE -> true;
      default -> false;
    };
  }
}
