package org.attestry.wallets.profile;

import jakarta.json.JsonObject;
import java.security.cert.X509Certificate;
import java.util.List;
import org.attestry.formats.x509.Certificates;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;
import org.attestry.wallets.trust.TrustedIssuer;

/**
 * A project's settings for wallets.
 *
 * @param haip whether only what the High Assurance Interoperability Profile allows is served
 * @param attestationRoots the authorities that may vouch for a wallet and for its keys
 */
public record Profile(boolean haip, List<X509Certificate> attestationRoots) {
  static final Profile DEFAULT = new Profile(false, List.of());
  private static final int MAX_ROOTS = 50;

  /** With the members that are given replaced. Faults are noted on the fields. */
  Profile changed(Field changes) {
    Field roots = changes.only("haip", "attestationRoots").get("attestationRoots");
    if (roots.items().size() > MAX_ROOTS) {
      roots.refuse("has more than the limit of " + MAX_ROOTS + " certificates");
    }
    return new Profile(
        changes.get("haip").bool().orElse(haip),
        roots.isPresent()
            ? roots.items().stream()
                .limit(MAX_ROOTS)
                .flatMap(root -> root.required().parse(TrustedIssuer::rootIn).stream())
                .toList()
            : attestationRoots);
  }

  JsonObject json() {
    return Documents.object()
        .add("haip", haip)
        .add(
            "attestationRoots",
            Documents.array(attestationRoots.stream().map(Certificates::pem).toList()))
        .build();
  }
}
