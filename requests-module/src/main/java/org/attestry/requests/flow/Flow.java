package org.attestry.requests.flow;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.json.JsonObject;
import java.security.MessageDigest;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.attestry.identity.project.ProjectId;
import org.attestry.kernel.failure.Failure;
import org.attestry.requests.match.Input;
import org.attestry.requests.match.Refusal;
import org.attestry.requests.resolve.Match;

/** One request on its way. It is changed only while its row is locked. */
final class Flow {
  static final Duration LIFE = Duration.ofMinutes(30);
  private static final int TRIES = 3;

  /** Who proves the identifier, and how. */
  enum Kind {
    API,
    SEMI_HOSTED,
    HOSTED,
    MATCH_AND_SHARE;

    boolean hasPage() {
      return this == HOSTED || this == MATCH_AND_SHARE;
    }
  }

  /** What the holder has said. */
  enum Answer {
    NONE_YET,
    SHARED,
    DECLINED
  }

  final UUID id;
  final ProjectId asker;
  final Kind kind;
  final Ask ask;
  final Optional<JsonObject> signals;

  Instant expiresAt;
  Map<Input, String> inputs;
  Grants grants = Grants.NONE;
  Answer answer = Answer.NONE_YET;

  /** The {@link Match.Leaf#name names} of the values that the holder agreed to share. */
  Set<String> shared = Set.of();

  /** The credentials and their metadata, if the holder answered from a wallet. */
  Optional<JsonObject> fromWallet = Optional.empty();

  /** Held by the one browser whose codes the grants come from. */
  String pass = "";

  /** Those that can be entered now, and how many wrong ones have been tried against them. */
  List<Code> codes = List.of();

  int wrongTries;

  Flow(
      UUID id,
      ProjectId asker,
      Kind kind,
      Ask ask,
      Optional<JsonObject> signals,
      Instant expiresAt) {
    this.id = id;
    this.asker = asker;
    this.kind = kind;
    this.ask = ask;
    this.signals = signals;
    this.expiresAt = expiresAt;
    this.inputs = ask.inputs();
  }

  /** Adds what the code opens to the grants, or else counts the try and says what is wrong. */
  Optional<Failure> enter(String digits, Instant now) {
    if (wrongTries >= TRIES) {
      return Optional.of(Refusal.TOO_MANY_CODES.because("The code was tried too many times"));
    }
    Optional<Code> right =
        codes.stream()
            .filter(
                code ->
                    code.is(digits)
                        && (now.isBefore(code.expiresAt()) || (!kind.hasPage() && isProved())))
            .findFirst();
    if (right.isEmpty()) {
      wrongTries++;
      return Optional.of(Refusal.WRONG_CODE.because("The code is wrong, or older than 5 minutes"));
    }
    grants = grants.plus(right.get().opens());
    return Optional.empty();
  }

  boolean isProved() {
    return !grants.opened().isEmpty();
  }

  boolean isHeldWith(String given) {
    return !pass.isEmpty() && MessageDigest.isEqual(pass.getBytes(UTF_8), given.getBytes(UTF_8));
  }
}
