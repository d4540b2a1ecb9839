package org.attestry.server.wallet;

import java.net.URI;
import org.attestry.server.open.QrCode;
import org.attestry.wallets.present.Browsers;
import org.attestry.wallets.present.Presentation;
import org.attestry.wallets.present.RequestObjects;

/**
 * What a page needs to hand over to a wallet.
 *
 * @param qr what a wallet on another device scans
 * @param link what opens a wallet on this device
 * @param progressUrl where the page learns that the wallet has finished
 */
public record Scan(QrCode qr, String link, String progressUrl) {
  Scan(String code, String link, String progressUrl) {
    this(QrCode.of(code), link, progressUrl);
  }

  static Scan of(Presentation presentation, RequestObjects requests, Browsers browsers) {
    String uri = requests.requestUri(presentation);
    return new Scan(uri, uri, browsers.progressUrl(presentation));
  }

  /** A page may ask only the origin that it was opened at, which need not be the public one. */
  public String progressPath() {
    return URI.create(progressUrl).getRawPath();
  }
}
