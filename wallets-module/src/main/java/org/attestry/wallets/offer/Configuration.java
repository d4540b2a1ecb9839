package org.attestry.wallets.offer;

import java.util.Optional;
import org.attestry.wallets.copy.WalletFormat;

/** A kind of credential in one format. Its id is also its scope. */
public record Configuration(String card, WalletFormat format) {
  public static Optional<Configuration> parse(String id) {
    int cut = id.lastIndexOf('_');
    return WalletFormat.withSlug(id.substring(cut + 1))
        .filter(any -> cut > 0)
        .map(format -> new Configuration(id.substring(0, cut), format));
  }

  public String id() {
    return card + "_" + format.slug();
  }
}
