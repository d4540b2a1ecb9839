package org.attestry.identity.ethereum;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Resources;
import org.attestry.kernel.settings.Settings;

/** An EVM chain, by the name that Crossmint's API gives it. */
public record Chain(String name) {
  private static final Map<String, Long> KNOWN =
      Resources.text(Chain.class, "chains.txt")
          .lines()
          .map(line -> line.split(" ", 2))
          .collect(
              Collectors.toUnmodifiableMap(parts -> parts[0], parts -> Long.valueOf(parts[1])));

  public static Set<String> knownNames() {
    return KNOWN.keySet();
  }

  /** Its EIP-155 id; empty for a chain that only the operator's settings name. */
  public Optional<Long> id() {
    return Optional.ofNullable(KNOWN.get(name));
  }

  public static Chain parse(String name) {
    return find(name)
        .orElseThrow(
            () ->
                Failure.invalid(
                    "expected an EVM chain such as polygon, polygon-amoy, base or ethereum, got "
                        + Documents.quote(name)));
  }

  /** A well-known chain, or one that the operator has configured. */
  public static Chain parse(String name, Settings settings) {
    return settings.chains().containsKey(name) ? new Chain(name) : parse(name);
  }

  public static Optional<Chain> find(String name) {
    return KNOWN.containsKey(name) ? Optional.of(new Chain(name)) : Optional.empty();
  }

  @Override
  public String toString() {
    return name;
  }
}
