package org.attestry.issuance.link;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.net.URI;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.Optional;
import java.util.UUID;
import org.attestry.issuance.credential.CredentialId;
import org.attestry.kernel.sealing.Sealer;
import org.attestry.kernel.settings.Settings;

/** A link holds the credential's id and a keyed hash of it, so nothing is stored for it. */
@Singleton
public class HolderLinks {
  private static final int HALF = 16;

  private final Sealer sealer;
  private final URI baseUrl;

  @Inject
  HolderLinks(Sealer sealer, Settings settings) {
    this.sealer = sealer;
    this.baseUrl = settings.baseUrl();
  }

  public String urlOf(CredentialId id) {
    return baseUrl + "/c/" + tokenOf(id);
  }

  /** The credential that a link's last part stands for, if this server made the link. */
  public Optional<CredentialId> open(String token) {
    return Optional.of(token)
        .filter(text -> text.matches("[\\w-]{43}"))
        .map(text -> ByteBuffer.wrap(Base64.getUrlDecoder().decode(text)))
        .map(bytes -> new CredentialId(new UUID(bytes.getLong(), bytes.getLong())))
        .filter(id -> MessageDigest.isEqual(tokenOf(id).getBytes(UTF_8), token.getBytes(UTF_8)));
  }

  private String tokenOf(CredentialId id) {
    return Base64.getUrlEncoder()
        .withoutPadding()
        .encodeToString(
            ByteBuffer.allocate(2 * HALF)
                .putLong(id.value().getMostSignificantBits())
                .putLong(id.value().getLeastSignificantBits())
                .put(sealer.keyedHash("holder-link", id.toString()), 0, HALF)
                .array());
  }
}
