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
    return value + "#" + (address().isPresent() ? "evmAddress" : key);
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
    return value.equals(other) || (value.equalsIgnoreCase(other) && address().isPresent());
  }

  @Override
  public String toString() {
    return value;
  }
}
