package org.attestry.identity.ethereum;

import java.util.HexFormat;
import java.util.Locale;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.jspecify.annotations.Nullable;
import org.web3j.crypto.Keys;

/** An account's address. It prints with its EIP-55 checksum. */
public final class Address {
  private static final int BYTES = 20;

  private final String lowerCase;

  private Address(byte[] bytes) {
    this.lowerCase = Hex.of(bytes);
  }

  /** Takes an address in one letter case, or in mixed case with the right checksum. */
  public static Address parse(String text) {
    var address =
        Hex.parse(text)
            .filter(bytes -> bytes.length == BYTES)
            .map(Address::new)
            .orElseThrow(
                () ->
                    Failure.invalid(
                        "expected an address, 0x and 40 hex digits, got " + Documents.quote(text)));
    String digits = text.substring(2);
    boolean mixedCase =
        !text.equals(address.lowerCase) && !digits.equals(digits.toUpperCase(Locale.ROOT));
    if (mixedCase && !text.equals(address.toString())) {
      throw Failure.invalid("the checksum of " + text + " is wrong, so it may hold a typo");
    }
    return address;
  }

  /** The address of a public key, given as its two 32-byte coordinates. */
  public static Address ofPublicKey(byte[] coordinates) {
    return new Address(Keys.getAddress(coordinates));
  }

  public String lowerCase() {
    return lowerCase;
  }

  public byte[] bytes() {
    return HexFormat.of().parseHex(lowerCase, 2, lowerCase.length());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Address address && lowerCase.equals(address.lowerCase);
  }

  @Override
  public int hashCode() {
    return lowerCase.hashCode();
  }

  @Override
  public String toString() {
    return Keys.toChecksumAddress(lowerCase);
  }
}
