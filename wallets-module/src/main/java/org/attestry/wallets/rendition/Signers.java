package org.attestry.wallets.rendition;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.function.Function;
import org.attestry.formats.key.Signer;
import org.attestry.formats.key.SoftwareKey;
import org.attestry.identity.project.ProjectId;
import org.attestry.kernel.sharing.Reading;
import org.attestry.wallets.key.Authority;
import org.attestry.wallets.key.IssuerKey;
import org.attestry.wallets.key.IssuerKeys;
import org.attestry.wallets.key.IssuerNames;
import org.attestry.wallets.key.KeyDocuments;
import org.attestry.wallets.key.KeyKind;

/** Gives a project's key under the name, and with the issuer, that a format wants. */
@Singleton
public class Signers {
  private final IssuerKeys keys;
  private final IssuerNames names;
  private final Authority authority;

  @Inject
  Signers(IssuerKeys keys, IssuerNames names, Authority authority) {
    this.keys = keys;
    this.names = names;
    this.authority = authority;
  }

  /** Who signs, and as whom. */
  public record Signing(String issuer, Signer signer) {}

  public Reading<Signing> forRenditions(ProjectId project, Format format) {
    return keys.reading(project).map(all -> signing(project, format, all, keys::openQuick));
  }

  /** Its signatures are the same on every node, and so a list's {@code ETag} is. */
  public Signing forLists(ProjectId project, Format format) {
    return signing(project, format, keys.all(project), keys::open);
  }

  private Signing signing(
      ProjectId project,
      Format format,
      List<IssuerKey> all,
      Function<IssuerKey, SoftwareKey> open) {
    IssuerKey key =
        keys.active(project, format.suite().map(KeyKind::of).orElse(KeyKind.P_256), all);
    SoftwareKey opened = open.apply(key);
    if (format == Format.SD_JWT) {
      return new Signing(
          names.url(project),
          opened.named(KeyDocuments.kid(key)).certified(authority.chain(key, all)));
    }
    String did = names.did(project);
    return new Signing(
        did,
        opened.named(
            format == Format.JWT
                ? KeyDocuments.jwkId(did, key)
                : KeyDocuments.multikeyId(did, key)));
  }
}
