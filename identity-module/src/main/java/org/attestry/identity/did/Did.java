package org.attestry.identity.did;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.attestry.identity.ethereum.Address;
import org.attestry.identity.ethereum.Chain;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;

/** A DID, spelt as it was given. */
public record Did(String value) {
  private static final int MAX_LENGTH = 2048;
  private static final Pattern FORM = Pattern.compile("did:[a-z0-9-]+:[\\w.:%-]*[\\w.-]");
  private static final Pattern BAD_ESCAPE = Pattern.compile("%(?!\\p{XDigit}{2})");
  private static final Pattern WITH_ADDRESS =
      Pattern.compile(
          "did:(?:pkh:eip155:\\d+|ethr:[\\w-]+|(?!web:|pkh:|key:)[a-z0-9-]+):(0x\\p{XDigit}{40})");

  private static final Pattern OLDER_PKH =
      Pattern.compile("did:pkh:(?:eth|poly|celo):(0x\\p{XDigit}{40})");
  private static final Pattern ETHR_KEY =
      Pattern.compile("did:ethr:(?:[\\w-]+:){0,2}(0x\\p{XDigit}{66})");
  private static final String KEY = "did:key:";

  public static Did parse(String text) {
    if (text.length() > MAX_LENGTH
        || !FORM.matcher(text).matches()
        || BAD_ESCAPE.matcher(text).find()) {
      throw Failure.invalid(
          "expected a DID such as did:web:example.org, got " + Documents.quote(text));
    }
    return new Did(text);
  }

  public static Did of(Chain chain, Address address) {
    return new Did("did:" + chain + ":" + address);
  }

  public static Did pkh(Address address) {
    return new Did("did:pkh:eip155:1:" + address);
  }

  /** The verification method under which this server names a key of this DID. */
  public String methodOf(Address key) {
    if (value.startsWith("did:pkh:")) {
      return value + "#blockchainAccountId";
    }
    if (value.startsWith("did:ethr:")) {
      return value + "#controller";
    }
    if (value.startsWith(KEY)) {
      return value + "#" + value.substring(KEY.length());
    }
    return value + "#" + (address().isPresent() ? "evmAddress" : key);
  }

  /**
   * The key that the DID itself spells, as an address or as a secp256k1 public key. Holders are
   * found by {@link #address}, which therefore stays narrower.
   */
  public Optional<Address> signer() {
    Matcher older = OLDER_PKH.matcher(value);
    if (older.matches()) {
      return Optional.of(Address.parse(older.group(1).toLowerCase(Locale.ROOT)));
    }
    Matcher key = ETHR_KEY.matcher(value);
    if (key.matches()) {
      return PublicKeys.ofHex(key.group(1));
    }
    return value.startsWith(KEY + "z")
        ? PublicKeys.ofMultibase(value.substring(KEY.length()))
        : address();
  }

  /** The address in a {@code did:<chain>}, {@code did:pkh:eip155} or {@code did:ethr}. */
  public Optional<Address> address() {
    Matcher parts = WITH_ADDRESS.matcher(value);
    return parts.matches()
        ? Optional.of(Address.parse(parts.group(1).toLowerCase(Locale.ROOT)))
        : Optional.empty();
  }

  /** Whether both are one DID; the letter case of an address does not matter. */
  public boolean isSameAs(String other) {
    return value.equals(other)
        || (value.equalsIgnoreCase(other) && !value.startsWith(KEY) && signer().isPresent());
  }

  @Override
  public String toString() {
    return value;
  }
}
