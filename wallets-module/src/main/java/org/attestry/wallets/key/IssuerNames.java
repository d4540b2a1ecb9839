package org.attestry.wallets.key;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.stream.Stream;
import org.attestry.identity.did.HostedDids;
import org.attestry.identity.project.ProjectId;
import org.attestry.identity.project.Projects;
import org.attestry.kernel.settings.Settings;
import org.attestry.kernel.storage.Ids;

/** What a project is called in the standard formats: its did:web, and that DID's https twin. */
@Singleton
public class IssuerNames {
  private static final String BELOW = "/projects/";

  private final HostedDids hosted;
  private final Projects projects;
  private final String baseUrl;
  private final String rootDid;

  @Inject
  IssuerNames(HostedDids hosted, Projects projects, Settings settings) {
    this.hosted = hosted;
    this.projects = projects;
    this.baseUrl = settings.baseUrl().toString();
    this.rootDid = hosted.root().value();
  }

  public String did(ProjectId project) {
    return hosted.of(project).value();
  }

  public String url(ProjectId project) {
    return project.equals(projects.first()) ? baseUrl : below(project);
  }

  /** The project's own part of the server, which the first project has too. */
  public String below(ProjectId project) {
    return baseUrl + BELOW + project;
  }

  /** An endpoint of the wallet protocols. */
  public String protocol(String path) {
    return baseUrl + "/api/wallet/" + path;
  }

  public String page(String path) {
    return baseUrl + "/" + path;
  }

  /** A public route of the API, as credentials name it for good. */
  public String route(String path) {
    return baseUrl + "/api/v1-alpha1/" + path;
  }

  /** Whether a DID or a URL leads to this server, whatever is there. */
  public boolean isLocal(String address) {
    return (address + "/").startsWith(baseUrl + "/")
        || address.equals(rootDid)
        || address.startsWith(rootDid + ":projects:");
  }

  /** The project that a DID or its twin would name. It may not exist. */
  public Optional<ProjectId> projectOf(String name) {
    if (name.equals(baseUrl) || name.equals(rootDid)) {
      return Optional.of(projects.first());
    }
    return Stream.of(baseUrl + BELOW, rootDid + ":projects:")
        .filter(name::startsWith)
        .flatMap(
            prefix ->
                Ids.parse(name.substring(prefix.length()))
                    .filter(id -> name.equals(prefix + id))
                    .stream())
        .map(ProjectId::new)
        .findFirst();
  }

  /** The issuer whose metadata is at a URL, by the standard's rule or by that of its drafts. */
  public Optional<String> describedAt(String url, String wellKnown) {
    String marker = "/.well-known/" + wellKnown;
    int at = url.indexOf(marker);
    return at < 0
        ? Optional.empty()
        : Optional.of(url.substring(0, at) + url.substring(at + marker.length()))
            .filter(issuer -> projectOf(issuer).isPresent());
  }
}
