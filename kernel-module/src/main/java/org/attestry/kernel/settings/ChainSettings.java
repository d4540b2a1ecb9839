package org.attestry.kernel.settings;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How to reach one chain, from {@code ATTESTRY_CHAIN_<NAME>_*}.
 *
 * @param rpc a secret, since providers put their key into the URL
 * @param key pays for gas; without it the chain is only read
 * @param id overrides the chain id that goes with the name
 * @param maxFee the most that a unit of gas may cost, in wei
 * @param patience how long a transaction may wait before it is replaced by a better paid one
 */
public record ChainSettings(
    String name,
    Secret rpc,
    Optional<Secret> key,
    Optional<Long> id,
    int confirmations,
    BigInteger maxFee,
    Duration patience) {
  private static final Pattern VARIABLE =
      Pattern.compile("ATTESTRY_CHAIN_([A-Z0-9_]{1,60})_(?:RPC|KEY)");
  private static final int WEI_DIGITS_IN_GWEI = 9;

  /** Such as {@code ATTESTRY_CHAIN_POLYGON_AMOY_RPC}. */
  public static String variable(String chain, String part) {
    return ("attestry_chain_" + chain + "_" + part).replace('-', '_').toUpperCase(Locale.ROOT);
  }

  static Map<String, ChainSettings> readAll(
      Iterable<String> names, Function<String, Optional<String>> setting) {
    Map<String, ChainSettings> chains = new TreeMap<>();
    for (String given : names) {
      Matcher parts = VARIABLE.matcher(given.toUpperCase(Locale.ROOT).replace('.', '_'));
      if (parts.matches()) {
        String name = parts.group(1).toLowerCase(Locale.ROOT).replace('_', '-');
        Function<String, Optional<String>> own =
            part -> setting.apply("chain." + name.replace('-', '.') + "." + part);
        if (own.apply("rpc").or(() -> own.apply("key")).isPresent()) {
          chains.put(name, read(name, own));
        }
      }
    }
    return Collections.unmodifiableMap(chains);
  }

  private static ChainSettings read(String name, Function<String, Optional<String>> setting) {
    BiFunction<String, Form, Optional<String>> checked =
        (part, form) -> form.check(variable(name, part), setting.apply(part.replace('_', '.')));
    return new ChainSettings(
        name,
        checked
            .apply("rpc", Form.URL)
            .map(Secret::new)
            .orElseThrow(
                () ->
                    new StartupRefusal(
                        variable(name, "rpc")
                            + " is required with "
                            + variable(name, "key")
                            + ".")),
        checked.apply("key", Form.KEY).map(hex -> new Secret(hex.replaceFirst("^0x", ""))),
        checked.apply("id", Form.ID).map(Long::valueOf),
        Integer.parseInt(checked.apply("confirmations", Form.COUNT).orElse("1")),
        new BigDecimal(checked.apply("max_fee_gwei", Form.GWEI).orElse("500"))
            .movePointRight(WEI_DIGITS_IN_GWEI)
            .toBigInteger(),
        Duration.ofSeconds(
            Long.parseLong(checked.apply("replace_after_seconds", Form.COUNT).orElse("60"))));
  }

  private enum Form {
    URL("https?://[^\\s/]+(/\\S*)?", "an http or https URL"),
    KEY("(0x)?(?!0{64}|(?i:f{31}))\\p{XDigit}{64}", "a private key of 64 hex digits"),
    ID("[1-9]\\d{0,15}", "a chain id in decimal digits"),
    COUNT("[1-9]\\d{0,4}", "a number from 1 to 99999"),
    GWEI("\\d{1,9}(\\.\\d{1,9})?", "an amount of gwei, such as 50 or 0.5");

    private final String pattern;
    private final String expected;

    Form(String pattern, String expected) {
      this.pattern = pattern;
      this.expected = expected;
    }

    Optional<String> check(String variable, Optional<String> value) {
      if (value.filter(text -> !text.matches(pattern)).isPresent()) {
        throw new StartupRefusal(variable + " must be " + expected + ".");
      }
      return value;
    }
  }
}
