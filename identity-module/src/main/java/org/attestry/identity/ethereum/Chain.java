package org.attestry.identity.ethereum;

import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Resources;

/** An EVM chain, by the name that Crossmint's API gives it. */
public record Chain(String name) {
  private static final Set<String> KNOWN =
      Resources.text(Chain.class, "chains.txt").lines().collect(Collectors.toUnmodifiableSet());

  public static Chain parse(String name) {
    return find(name)
        .orElseThrow(
            () ->
                Failure.invalid(
                    "expected an EVM chain such as polygon, polygon-amoy, base or ethereum, got "
                        + Documents.quote(name)));
  }

  public static Optional<Chain> find(String name) {
    return KNOWN.contains(name) ? Optional.of(new Chain(name)) : Optional.empty();
  }

  @Override
  public String toString() {
    return name;
  }
}
