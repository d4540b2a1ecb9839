package org.attestry.wallets.vci;

import java.util.Optional;
import java.util.function.Function;
import org.attestry.identity.project.ProjectId;
import org.attestry.wallets.offer.CredentialIssuer;
import org.attestry.wallets.profile.Profile;

/**
 * A wallet's POST to one of an issuer's endpoints.
 *
 * @param url the endpoint's, as the metadata gives it
 * @param headers gives a header by its name; several of one name are joined by commas
 */
public record Call(
    CredentialIssuer issuer,
    Profile profile,
    String url,
    Function<String, Optional<String>> headers) {
  ProjectId project() {
    return issuer.project();
  }

  Optional<String> header(String name) {
    return headers.apply(name);
  }
}
