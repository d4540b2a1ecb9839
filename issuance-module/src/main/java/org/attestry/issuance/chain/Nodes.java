package org.attestry.issuance.chain;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.attestry.kernel.outbound.Outbound;
import org.attestry.kernel.settings.Settings;

/** The chains that the operator has configured. */
@Singleton
public class Nodes {

  private final Settings settings;
  private final Map<String, Node> byName = new HashMap<>();

  @Inject
  Nodes(Settings settings, Outbound outbound, Clock clock) {
    this.settings = settings;
    settings.chains().forEach((name, chain) -> byName.put(name, new Node(chain, outbound, clock)));
  }

  public Optional<Node> find(String chain) {
    return Optional.ofNullable(byName.get(chain));
  }

  public Set<String> names() {
    return settings.chains().keySet();
  }
}
