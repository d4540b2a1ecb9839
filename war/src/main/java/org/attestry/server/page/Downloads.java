package org.attestry.server.page;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.attestry.identity.project.Actor;
import org.attestry.issuance.credential.StoredCredential;
import org.attestry.wallets.rendition.Format;
import org.attestry.wallets.rendition.Renditions;

/** A credential's other formats, as the admin and the holder's page offer them. */
@Named
@Singleton
public class Downloads {
  private final Renditions renditions;
  private final Here here;

  @Inject
  Downloads(Renditions renditions, Here here) {
    this.renditions = renditions;
    this.here = here;
  }

  /** A format, and what a person would want it for. */
  public record Offer(String format, String title, String purpose) {}

  public List<Offer> getUsual() {
    return List.of(
        offer(Format.BADGE_PNG, "Badge image", "An Open Badge in a PNG, for badge platforms"),
        offer(Format.BADGE, "Open Badge", "For learners' wallets"),
        offer(Format.SD_JWT, "SD-JWT", "For identity wallets; each claim can be shown alone"),
        offer(Format.EDDSA_RDFC, "W3C credential", "For most verifiers of the W3C's standard"));
  }

  public List<Offer> getRare() {
    return List.of(
        offer(Format.BADGE_SVG, "Scalable badge", "An Open Badge in an SVG"),
        offer(Format.JWT, "JWT", "A W3C credential as a token"),
        offer(Format.ECDSA_SD, "ecdsa-sd-2023", "A W3C credential whose claims can be shown alone"),
        offer(Format.ECDSA_RDFC, "ecdsa-rdfc-2019", "A W3C credential on the curve P-256"),
        offer(Format.EDDSA_JCS, "eddsa-jcs-2022", "A W3C credential that is signed as plain JSON"),
        offer(Format.ECDSA_JCS, "ecdsa-jcs-2019", "Signed as plain JSON, on the curve P-256"));
  }

  /** Why there are none; empty text if there are. */
  public String obstacle(StoredCredential stored) {
    return renditions.obstacle(stored).orElse("");
  }

  /**
   * Answers with the format that the address asks for, if it asks for one, and says whether it did.
   */
  public boolean send(Actor reader, StoredCredential stored) throws IOException {
    Optional<Format> asked = here.parameter("download").flatMap(Format::labelled);
    if (asked.isPresent()) {
      Renditions.File file = renditions.make(reader, stored, asked.get());
      here.download(asked.get().fileName(), file.mediaType(), file.content().array());
    }
    return asked.isPresent();
  }

  private static Offer offer(Format format, String title, String purpose) {
    return new Offer(format.toString(), title, purpose);
  }
}
