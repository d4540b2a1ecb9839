package org.attestry.server.wallet;

import java.util.List;
import java.util.stream.Stream;
import org.attestry.wallets.copy.WalletFormat;
import org.attestry.wallets.offer.Offer;
import org.attestry.wallets.offer.OfferLinks;

/** The wallets that a person chooses among, each with the format that it is offered. */
public enum WalletChoice {
  USUAL(WalletFormat.SD_JWT),
  EUDI(WalletFormat.SD_JWT),
  LEARNER(WalletFormat.LDP_VC),
  MDOC(WalletFormat.MDOC),
  JWT_VC(WalletFormat.JWT_VC),
  LDP_VC(WalletFormat.LDP_VC);

  private final WalletFormat format;

  WalletChoice(WalletFormat format) {
    this.format = format;
  }

  static WalletChoice named(String name) {
    return Stream.of(values()).filter(one -> one.name().equals(name)).findFirst().orElse(USUAL);
  }

  static List<WalletChoice> among(List<WalletFormat> formats) {
    return Stream.of(values()).filter(one -> formats.contains(one.format)).toList();
  }

  WalletFormat format() {
    return format;
  }

  Scan scan(OfferLinks links, Offer offer) {
    String uri = links.offerUri(offer, this == EUDI);
    return this == LEARNER
        ? new Scan(
            links.interactionUrl(offer).orElse(uri),
            links.exchangeUri(offer).orElse(uri),
            links.progressUrl(offer))
        : new Scan(uri, uri, links.progressUrl(offer));
  }
}
