package org.attestry.issuance.chain;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.Set;
import org.attestry.kernel.outbound.Outbound;
import org.attestry.kernel.settings.Settings;

/** The chains that the operator has configured. */
@Singleton
public class Nodes {

  private final Settings settings;
  private final Outbound outbound;

  @Inject
  Nodes(Settings settings, Outbound outbound) {
    this.settings = settings;
    this.outbound = outbound;
  }

  public Optional<Node> find(String chain) {
    return Optional.ofNullable(settings.chains().get(chain))
        .map(configured -> new Node(configured, outbound));
  }

  public Set<String> names() {
    return settings.chains().keySet();
  }
}
