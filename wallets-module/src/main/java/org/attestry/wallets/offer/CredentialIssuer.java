package org.attestry.wallets.offer;

import java.util.Optional;
import java.util.stream.Stream;
import org.attestry.identity.project.ProjectId;
import org.attestry.kernel.storage.Ids;
import org.attestry.wallets.key.IssuerNames;

/**
 * A project as OpenID4VCI knows it. It has two identifiers, since some wallets refuse an issuer
 * that demands key attestations, and the EU's refuses one that does not.
 *
 * @param attested whether this is the one that demands them
 */
public record CredentialIssuer(ProjectId project, boolean attested) {
  private static final String ATTESTED = "attested";

  /** By its part of an endpoint's path. The project may not exist. */
  public static Optional<CredentialIssuer> named(String name) {
    String id = name.replaceFirst("-" + ATTESTED + "$", "");
    return Ids.parse(id)
        .map(project -> new CredentialIssuer(new ProjectId(project), !id.equals(name)));
  }

  /** By its identifier. The project may not exist. */
  public static Optional<CredentialIssuer> at(IssuerNames names, String url) {
    return names
        .projectOf(url.replaceFirst("/" + ATTESTED + "$", ""))
        .flatMap(
            project ->
                Stream.of(false, true)
                    .map(attested -> new CredentialIssuer(project, attested))
                    .filter(issuer -> issuer.url(names).equals(url))
                    .findFirst());
  }

  public String name() {
    return project + (attested ? "-" + ATTESTED : "");
  }

  public String url(IssuerNames names) {
    return attested ? names.below(project) + "/" + ATTESTED : names.url(project);
  }

  public String endpoint(IssuerNames names, String endpoint) {
    return names.protocol("issuers/" + name() + "/" + endpoint);
  }
}
