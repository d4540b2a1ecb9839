package org.attestry.issuance.chain;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/** Something that a node has said, which is believed for a while. Any thread may use it. */
final class Recent<T> {
  private final Duration life;
  private final Clock clock;
  private volatile Optional<Noted<T>> noted = Optional.empty();

  private record Noted<T>(T value, Instant until) {}

  Recent(Duration life, Clock clock) {
    this.life = life;
    this.clock = clock;
  }

  Optional<T> get() {
    return noted.filter(last -> last.until().isAfter(clock.instant())).map(Noted::value);
  }

  T note(T value) {
    noted = Optional.of(new Noted<>(value, clock.instant().plus(life)));
    return value;
  }

  void forget() {
    noted = Optional.empty();
  }
}
