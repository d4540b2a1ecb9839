package org.attestry.wallets.copy;

import jakarta.json.JsonValue;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Field;
import org.attestry.kernel.json.Words;
import org.attestry.wallets.profile.Profile;
import org.attestry.wallets.rendition.Format;

/** The formats that wallets collect and present. */
public enum WalletFormat {
  SD_JWT("dc+sd-jwt", "sd-jwt", Format.SD_JWT),
  MDOC("mso_mdoc", "mdoc", Format.SD_JWT),
  JWT_VC("jwt_vc_json", "jwt-vc", Format.JWT),
  LDP_VC("ldp_vc", "ldp-vc", Format.EDDSA_RDFC);

  private final String label;
  private final String slug;
  private final Format signedLike;

  WalletFormat(String label, String slug, Format signedLike) {
    this.label = label;
    this.slug = slug;
    this.signedLike = signedLike;
  }

  public static WalletFormat parse(String label) {
    return Words.labelled(WalletFormat.class, label);
  }

  public static Optional<WalletFormat> withSlug(String slug) {
    return Stream.of(values()).filter(format -> format.slug.equals(slug)).findFirst();
  }

  /** Reads a request's {@code formats}, which the HAIP profile narrows. */
  public static List<WalletFormat> read(Field list, Profile profile, List<WalletFormat> otherwise) {
    if (list.is(JsonValue.EMPTY_JSON_ARRAY)) {
      list.refuse("needs at least one format, such as " + SD_JWT);
    }
    return list.isPresent()
        ? list.items().stream()
            .flatMap(
                item -> item.required().parse(label -> parse(label).allowedBy(profile)).stream())
            .distinct()
            .toList()
        : otherwise;
  }

  public static List<WalletFormat> all(Profile profile) {
    return Stream.of(values()).filter(format -> !profile.haip() || !format.isW3c()).toList();
  }

  public WalletFormat allowedBy(Profile profile) {
    if (!all(profile).contains(this)) {
      throw Failure.invalid("the project demands HAIP, which has no " + label);
    }
    return this;
  }

  /** Its name in ids and paths. Copies name their status lists by it for good. */
  public String slug() {
    return slug;
  }

  public boolean isW3c() {
    return this == JWT_VC || this == LDP_VC;
  }

  /** The rendition whose key and issuer it has. */
  Format signedLike() {
    return signedLike;
  }

  @Override
  public String toString() {
    return label;
  }
}
