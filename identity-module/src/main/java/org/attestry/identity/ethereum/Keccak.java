package org.attestry.identity.ethereum;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.web3j.crypto.Hash;

/** Keccak-256, Ethereum's hash. */
public final class Keccak {
  private Keccak() {}

  public static byte[] of(byte[] bytes) {
    return Hash.sha3(bytes);
  }

  public static byte[] of(String text) {
    return of(text.getBytes(UTF_8));
  }
}
