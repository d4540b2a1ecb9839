package org.attestry.wallets.verify;

import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.attestry.identity.project.ProjectId;
import org.attestry.issuance.verify.Report;
import org.attestry.requests.policy.Policies;
import org.attestry.wallets.key.IssuerNames;
import org.attestry.wallets.trust.TrustedIssuer;
import org.attestry.wallets.trust.TrustedIssuers;
import org.jspecify.annotations.Nullable;

/** Which issuers one project knows, during one request. Its list is read only if it is needed. */
final class Acquaintance {
  private final ProjectId asker;
  private final Policies policies;
  private final Supplier<List<TrustedIssuer>> list;
  private final IssuerNames names;
  private final boolean listedOnly;
  private @Nullable List<TrustedIssuer> listed;

  /** What the project knows of an issuer. The name is the one on its list. */
  record Known(boolean trusted, Optional<String> name) {
    static final Known NOT = new Known(false, Optional.empty());

    /** A presentation is trusted if it holds something, and all of that is. */
    static Known ofAll(List<Report> held) {
      return new Known(
          !held.isEmpty() && held.stream().allMatch(Report::trusted), Optional.empty());
    }
  }

  /**
   * With a list of its own, a request trusts nobody else, not even the project and its partners.
   */
  Acquaintance(
      ProjectId asker,
      Optional<List<TrustedIssuer>> only,
      Policies policies,
      TrustedIssuers trusted,
      IssuerNames names) {
    this.asker = asker;
    this.policies = policies;
    this.list = () -> only.orElseGet(() -> trusted.of(asker));
    this.names = names;
    this.listedOnly = only.isPresent();
  }

  List<X509Certificate> roots() {
    return listed().stream().flatMap(entry -> entry.root().stream()).distinct().toList();
  }

  /**
   * For a proof that has passed.
   *
   * @param project the one on this server that signed
   * @param root the trusted root that ties the key to the issuer
   */
  Known with(
      String issuer,
      Optional<ProjectId> project,
      Optional<X509Certificate> root,
      List<String> types) {
    if (!listedOnly
        && project.filter(this::isSelfOrPartner).isPresent()
        && !TrustedIssuer.isOfficial(types)) {
      return new Known(true, Optional.empty());
    }
    // A project here is one issuer, whether it signs as its DID or as its URL.
    List<String> aliases =
        project.map(own -> List.of(issuer, names.did(own), names.url(own))).orElse(List.of(issuer));
    Optional<String> name =
        listed().stream()
            .filter(entry -> aliases.stream().anyMatch(alias -> entry.covers(alias, root, types)))
            .map(TrustedIssuer::name)
            .findFirst();
    return new Known(name.isPresent(), name);
  }

  private boolean isSelfOrPartner(ProjectId project) {
    return project.equals(asker) || policies.of(asker).trusts().contains(project);
  }

  private List<TrustedIssuer> listed() {
    if (listed == null) {
      listed = list.get();
    }
    return listed;
  }
}
