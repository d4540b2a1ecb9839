package org.attestry.issuance.chain;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a node demands of a transaction's price. No call tells, so it is learnt from refusals, and
 * forgotten again, since the node's operator may change it.
 */
final class PoolRules {
  private static final int WEI_DIGITS = 18;
  private static final Duration MEMORY = Duration.ofMinutes(10);

  /** One coin, as in geth, bor, Erigon and reth unless they are told otherwise. */
  private static final BigInteger USUAL_CAP = BigInteger.TEN.pow(WEI_DIGITS);

  private static final Pattern CAP =
      Pattern.compile("configured cap \\((\\d{1,40}(?:\\.\\d{1,18})?) (\\w+)");
  private static final Pattern TIP =
      Pattern.compile("(?:minimum needed|tip needed|minimum priority fee) (\\d{1,30})");

  private final Recent<Cap> cap;
  private final Recent<BigInteger> leastTip;

  /**
   * @param aim what to stay under
   * @param limit above which a refusal is certain
   */
  private record Cap(BigInteger aim, BigInteger limit) {}

  PoolRules(Clock clock) {
    this.cap = new Recent<>(MEMORY, clock);
    this.leastTip = new Recent<>(MEMORY, clock);
  }

  /** The most that one transaction should be able to cost, in wei. */
  BigInteger aim() {
    return cap.get().map(Cap::aim).orElse(USUAL_CAP);
  }

  boolean refuses(BigInteger cost) {
    return cap.get().filter(known -> cost.compareTo(known.limit()) > 0).isPresent();
  }

  BigInteger leastTip() {
    return leastTip.get().orElse(BigInteger.ZERO);
  }

  /** From the answer to a transaction that could cost this many wei. */
  void learn(Handover handover, BigInteger cost) {
    switch (handover.outcome()) {
      case TAKEN -> {
        if (refuses(cost)) {
          cap.forget();
        }
      }
      case OVER_CAP ->
          cap.note(
              capIn(handover.words())
                  // geth rounds the cap to two places, so it may be lower than it says.
                  .filter(stated -> stated.signum() > 0 && stated.compareTo(cost) < 0)
                  .map(stated -> new Cap(stated, stated))
                  .orElseGet(() -> guessUnder(cost)));
      case UNDERPRICED -> tipIn(handover.words()).ifPresent(leastTip::note);
      default -> {}
    }
  }

  static Optional<BigInteger> tipIn(String words) {
    Matcher tip = TIP.matcher(words);
    return tip.find() ? Optional.of(new BigInteger(tip.group(1))) : Optional.empty();
  }

  private Cap guessUnder(BigInteger refused) {
    return new Cap(
        aim().min(refused.shiftRight(1)),
        cap.get().map(Cap::limit).orElse(refused).min(refused.subtract(BigInteger.ONE)));
  }

  private static Optional<BigInteger> capIn(String words) {
    Matcher stated = CAP.matcher(words);
    return stated.find()
        ? Optional.of(
            new BigDecimal(stated.group(1))
                .movePointRight(stated.group(2).equals("wei") ? 0 : WEI_DIGITS)
                .toBigInteger())
        : Optional.empty();
  }
}
