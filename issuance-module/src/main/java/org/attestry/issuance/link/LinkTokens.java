package org.attestry.issuance.link;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import org.attestry.issuance.credential.CredentialId;
import org.attestry.issuance.credential.Link;
import org.attestry.kernel.sealing.Sealer;

/**
 * The last part of a link: 32 bytes in base64url, of which nothing is stored. The second half is a
 * keyed hash of the credential's id and the link's number. The first is the id, masked by a keyed
 * hash of the second, so that two links of one credential have nothing in common. In a link of the
 * older kind, which has no number, the id is bare. Mailed links depend on all this for good.
 */
final class LinkTokens {
  private static final int HALF = 16;
  private static final Pattern FORM = Pattern.compile("[\\w-]{43}");

  private final Sealer sealer;

  LinkTokens(Sealer sealer) {
    this.sealer = sealer;
  }

  String of(CredentialId id, Link link) {
    byte[] tag = tag(id, link.number());
    UUID shown = link.number().isPresent() ? masked(id.value(), tag) : id.value();
    return Base64.getUrlEncoder()
        .withoutPadding()
        .encodeToString(
            ByteBuffer.allocate(2 * HALF)
                .putLong(shown.getMostSignificantBits())
                .putLong(shown.getLeastSignificantBits())
                .put(tag)
                .array());
  }

  /** The id that a token claims, which counts only if the token {@link #matches}. */
  Optional<CredentialId> idIn(String token) {
    if (!FORM.matcher(token).matches()) {
      return Optional.empty();
    }
    ByteBuffer bytes = ByteBuffer.wrap(Base64.getUrlDecoder().decode(token));
    var bare = new CredentialId(new UUID(bytes.getLong(), bytes.getLong()));
    byte[] tag = new byte[HALF];
    bytes.get(tag);
    return Optional.of(
        MessageDigest.isEqual(tag, tag(bare, Optional.empty()))
            ? bare
            : new CredentialId(masked(bare.value(), tag)));
  }

  boolean matches(String token, CredentialId id, Link link) {
    return MessageDigest.isEqual(of(id, link).getBytes(UTF_8), token.getBytes(UTF_8));
  }

  private byte[] tag(CredentialId id, Optional<Integer> number) {
    return Arrays.copyOf(
        sealer.keyedHash("holder-link", id + number.map(count -> "/" + count).orElse("")), HALF);
  }

  /** Masking twice gives the id back. */
  private UUID masked(UUID id, byte[] tag) {
    ByteBuffer mask =
        ByteBuffer.wrap(sealer.keyedHash("holder-link-mask", HexFormat.of().formatHex(tag)));
    return new UUID(
        id.getMostSignificantBits() ^ mask.getLong(),
        id.getLeastSignificantBits() ^ mask.getLong());
  }
}
