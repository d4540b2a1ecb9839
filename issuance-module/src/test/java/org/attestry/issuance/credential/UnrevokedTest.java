package org.attestry.issuance.credential;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.UUID;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class UnrevokedTest {

  /** Few, so that they are often equal, and with either first bit in each half. */
  @Provide
  Arbitrary<UUID> ids() {
    Arbitrary<Long> halves = Arbitraries.of(0L, Long.MAX_VALUE, Long.MIN_VALUE, -1L);
    return Combinators.combine(halves, halves).as(UUID::new);
  }

  /** PostgreSQL orders ids as their texts are ordered. */
  @Property(seed = "1")
  void aStretchHasItsEndButNotTheRevokedIdBeforeIt(
      @ForAll("ids") UUID revoked, @ForAll("ids") UUID end, @ForAll("ids") UUID id) {
    boolean notPastTheEnd = id.toString().compareTo(end.toString()) <= 0;
    var credential = new CredentialId(id);

    assertThat(new Unrevoked(Optional.empty(), end).covers(credential)).isEqualTo(notPastTheEnd);
    assertThat(new Unrevoked(Optional.of(revoked), end).covers(credential))
        .isEqualTo(notPastTheEnd && id.toString().compareTo(revoked.toString()) > 0);
  }
}
