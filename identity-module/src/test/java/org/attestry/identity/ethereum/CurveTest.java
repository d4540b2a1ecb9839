package org.attestry.identity.ethereum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.attestry.kernel.testing.Refusals.refusal;

import java.math.BigInteger;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class CurveTest {
  @Test
  void libsecp256k1IsInUse() {
    assertThat(Curve.FASTEST).isInstanceOf(NativeCurve.class);
  }

  @Property(seed = "2", tries = 30)
  void theFallbackAgreesWithIt(@ForAll long seed, @ForAll @Size(32) byte[] digest) {
    byte[] secret = Keccak.of("key " + seed);
    Curve java = new JavaCurve();
    byte[] rs = Curve.FASTEST.sign(digest, secret);
    assertThat(java.publicKey(secret)).isEqualTo(Curve.FASTEST.publicKey(secret));
    assertThat(java.sign(digest, secret)).isEqualTo(rs);
    assertThat(java.recover(digest, rs, 1).orElseThrow())
        .isEqualTo(Curve.FASTEST.recover(digest, rs, 1).orElseThrow());
  }

  @Property(seed = "3", tries = 50)
  void aSignatureNamesItsSigner(@ForAll long seed) {
    var key = new KeyPair(Keccak.of("key " + seed));
    byte[] digest = Keccak.of("message " + seed);
    assertThat(Signature.parse(key.sign(digest).toString()).signerOf(digest))
        .contains(key.address());
  }

  @Test
  void theMirrorImageOfASignatureIsRefused() {
    String signature = new KeyPair(Keccak.of("key")).sign(Keccak.of("message")).toString();
    BigInteger highS = Curve.ORDER.subtract(new BigInteger(signature.substring(66, 130), 16));
    String mirrored =
        signature.substring(0, 66)
            + "%064x".formatted(highS)
            + (signature.endsWith("1b") ? "1c" : "1b");
    assertThat(refusal(() -> Signature.parse(mirrored))).hasMessageContaining("out of range");
  }

  @Test
  void anROffTheCurveRecoversNoKey() {
    byte[] rs = new byte[64];
    rs[31] = 5;
    rs[63] = 1;
    assertThat(Curve.FASTEST.recover(new byte[32], rs, 0)).isEmpty();
    assertThat(new JavaCurve().recover(new byte[32], rs, 0)).isEmpty();
  }
}
