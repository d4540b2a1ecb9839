package org.attestry.templates.template;

import org.attestry.identity.did.Did;
import org.attestry.kernel.settings.Secret;

/** Who signs a template's credentials. */
public sealed interface Signer {
  /** The project's own key, under one of its DIDs. */
  enum Custodial implements Signer {
    /** {@code did:<chain>:<address>}. */
    CHAIN,
    /** The {@code did:web} that this server hosts, which outlives a change of key. */
    WEB,
    /** {@code did:pkh:eip155:1:<address>}. */
    PKH
  }

  /** The issuer's own key, behind an endpoint that wants this token. */
  record Delegated(Did issuer, String endpoint, Secret token) implements Signer {}
}
