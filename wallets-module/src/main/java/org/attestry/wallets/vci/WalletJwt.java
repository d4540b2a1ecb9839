package org.attestry.wallets.vci;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.attestry.formats.codec.Members;
import org.attestry.formats.format.Examination;
import org.attestry.formats.format.Inquiry;
import org.attestry.formats.jose.Jws;
import org.attestry.formats.key.VerifyingKey;
import org.attestry.formats.model.Moments;
import org.attestry.formats.source.DocumentSource;
import org.attestry.formats.source.Fetches;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;

/** A token that a wallet or its provider has signed. Each check throws a {@code Failure}. */
record WalletJwt(Jws token, Examination examination) {
  /** How old a proof of possession may be. */
  static final Duration FRESH_FOR = Duration.ofMinutes(5);

  static WalletJwt parse(String text, Clock clock, String... types) {
    Jws token = Jws.parse(text);
    if (!List.of(types).contains(token.type())) {
      throw Failure.invalid(
          "expected typ to be " + types[0] + ", got " + Documents.quote(token.type()));
    }
    return new WalletJwt(
        token, new Examination(Inquiry.at(clock), new Fetches(DocumentSource.NONE)));
  }

  String text(String claim) {
    return Members.text(token.payload(), claim);
  }

  String required(String claim) {
    if (text(claim).isEmpty()) {
      throw Failure.invalid("it has no " + claim);
    }
    return text(claim);
  }

  WalletJwt signedBy(VerifyingKey key) {
    if (!token.isSignedBy(key, examination)) {
      throw Failure.invalid("its signature is not by the key that it names");
    }
    return this;
  }

  WalletJwt addressedTo(String audience) {
    if (!Members.texts(token.payload(), "aud").contains(audience)) {
      throw Failure.invalid("expected aud to be " + audience);
    }
    return this;
  }

  WalletJwt fresh() {
    if (moment("iat").filter(now().minus(FRESH_FOR)::isBefore).isEmpty()) {
      throw Failure.invalid("it has no iat, or is older than 5 minutes");
    }
    return inDate();
  }

  WalletJwt inDate() {
    Instant latest = now().plus(Examination.CLOCK_SKEW);
    if (Stream.of("iat", "nbf")
        .flatMap(claim -> moment(claim).stream())
        .anyMatch(latest::isBefore)) {
      throw Failure.invalid("it is dated in the future");
    }
    if (moment("exp").filter(end -> !end.isAfter(now())).isPresent()) {
      throw Failure.invalid("it has expired");
    }
    return this;
  }

  WalletJwt expiring() {
    if (moment("exp").isEmpty()) {
      throw Failure.invalid("it has no exp");
    }
    return inDate();
  }

  /** From then on it is too old, so its id need not be remembered. */
  Instant staleAt() {
    return now().plus(FRESH_FOR).plus(Examination.CLOCK_SKEW);
  }

  private Optional<Instant> moment(String claim) {
    return Documents.find(token.payload(), claim)
        .map(
            value ->
                Moments.read(value)
                    .orElseThrow(() -> Failure.invalid("its " + claim + " is no moment")));
  }

  private Instant now() {
    return examination.inquiry().now();
  }
}
