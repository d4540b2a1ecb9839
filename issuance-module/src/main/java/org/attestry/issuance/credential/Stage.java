package org.attestry.issuance.credential;

/** How far an issue has come. Only a published credential can be read, or counts as issued here. */
public enum Stage {
  /** It waits for its contract or for a delegated signer. */
  SIGNING,
  /** It is signed, and waits for its token. */
  MINTING,
  PUBLISHED,
  /** It got no signature. The request is kept, so its job can be retried. */
  FAILED
}
