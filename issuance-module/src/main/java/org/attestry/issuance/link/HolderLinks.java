package org.attestry.issuance.link;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.net.URI;
import java.util.Optional;
import org.attestry.issuance.credential.CredentialId;
import org.attestry.issuance.credential.Credentials;
import org.attestry.issuance.credential.Link;
import org.attestry.issuance.credential.StoredCredential;
import org.attestry.kernel.sealing.Sealer;
import org.attestry.kernel.settings.Settings;

/** Gives credentials their links, and says where a link leads. */
@Singleton
public class HolderLinks {
  private final Credentials credentials;
  private final LinkTokens tokens;
  private final URI baseUrl;

  @Inject
  HolderLinks(Credentials credentials, Sealer sealer, Settings settings) {
    this.credentials = credentials;
    this.tokens = new LinkTokens(sealer);
    this.baseUrl = settings.baseUrl();
  }

  /** Its current link. This reads its row, unless the caller's transaction has that already. */
  public String urlOf(CredentialId id) {
    return urlOf(id, credentials.find(id).map(StoredCredential::link).orElse(Link.FIRST));
  }

  /** Its current link, which opens only for the holder while it is {@link Link#closedAt closed}. */
  public String urlOf(StoredCredential stored) {
    return urlOf(stored.id(), stored.link());
  }

  public String urlOf(CredentialId id, Link link) {
    return baseUrl + "/c/" + tokens.of(id, link);
  }

  /** Its link, unless that is closed, or a correction has ended it. */
  public Optional<String> publicUrlOf(StoredCredential stored) {
    return Optional.of(urlOf(stored))
        .filter(
            any ->
                stored.replacedBy().isEmpty()
                    ? stored.link().closedAt().isEmpty()
                    : open(tokens.of(stored.id(), stored.link())).isPresent());
  }

  /** What a link's last part shows to anybody who has it: see {@link #follow}. */
  public Optional<CredentialId> open(String token) {
    return follow(token)
        .filter(shown -> shown.link().closedAt().isEmpty())
        .map(StoredCredential::id);
  }

  /**
   * The credential at a link, or its latest correction. A link leads nowhere once it is replaced,
   * or a correction has gone to another recipient, or a correction's own link is replaced or
   * closed. If the result's link is {@link Link#closedAt closed}, only its holder may see it.
   */
  public Optional<StoredCredential> follow(String token) {
    Optional<StoredCredential> reached =
        tokens
            .idIn(token)
            .flatMap(credentials::snapshot)
            .filter(stored -> tokens.matches(token, stored.id(), stored.link()));
    while (reached.flatMap(StoredCredential::replacedBy).isPresent()) {
      StoredCredential old = reached.orElseThrow();
      reached =
          old.replacedBy()
              .filter(any -> old.link().closedAt().isEmpty())
              .flatMap(credentials::snapshot)
              .filter(next -> next.hasHolderOf(old) && next.link().equals(Link.FIRST));
    }
    return reached;
  }
}
