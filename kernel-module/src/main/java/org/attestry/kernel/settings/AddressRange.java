package org.attestry.kernel.settings;

import java.math.BigInteger;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Optional;
import java.util.regex.Pattern;

/** An IP address or a CIDR block. */
public record AddressRange(InetAddress network, int prefixLength) {
  private static final String OCTET = "(25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
  private static final Pattern LITERAL =
      Pattern.compile("(" + OCTET + "\\.){3}" + OCTET + "|[0-9a-fA-F]{0,4}:[0-9a-fA-F:.]{1,44}");

  /** Empty unless the text is an address, with or without {@code /bits}. */
  public static Optional<AddressRange> parse(String text) {
    String[] parts = text.split("/", 2);
    return literal(parts[0])
        .map(
            address -> {
              int width = address.getAddress().length * Byte.SIZE;
              if (parts.length == 1) {
                return new AddressRange(address, width);
              }
              return parts[1].matches("\\d{1,3}") && Integer.parseInt(parts[1]) <= width
                  ? new AddressRange(address, Integer.parseInt(parts[1]))
                  : null;
            });
  }

  /** The address that the text spells out. A host name is never looked up. */
  public static Optional<InetAddress> literal(String text) {
    if (!LITERAL.matcher(text).matches()) {
      return Optional.empty();
    }
    try {
      return Optional.of(InetAddress.getAllByName(text.contains(":") ? "[" + text + "]" : text)[0]);
    } catch (UnknownHostException malformed) {
      return Optional.empty();
    }
  }

  public boolean contains(InetAddress address) {
    byte[] ours = network.getAddress();
    byte[] theirs = address.getAddress();
    int hostBits = ours.length * Byte.SIZE - prefixLength;
    return ours.length == theirs.length
        && new BigInteger(1, ours).xor(new BigInteger(1, theirs)).bitLength() <= hostBits;
  }
}
