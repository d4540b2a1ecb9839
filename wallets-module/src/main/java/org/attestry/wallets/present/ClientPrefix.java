package org.attestry.wallets.present;

import java.util.Locale;

/** How a wallet can tell who asks. */
enum ClientPrefix {
  X509_HASH,
  X509_SAN_DNS,
  DECENTRALIZED_IDENTIFIER,
  /** It cannot, so the request is not signed, and travels whole in its link. */
  REDIRECT_URI;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
