package org.attestry.server.page;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.attestry.certificates.issued.Pdfs;
import org.attestry.identity.project.Actor;
import org.attestry.issuance.credential.StoredCredential;
import org.attestry.kernel.text.Language;
import org.attestry.wallets.rendition.Format;
import org.attestry.wallets.rendition.Renditions;

/** A credential's other formats, as the admin and the holder's page offer them. */
@Named
@Singleton
public class Downloads {
  private final Renditions renditions;
  private final Pdfs pdfs;
  private final Here here;
  private final Say say;

  @Inject
  Downloads(Renditions renditions, Pdfs pdfs, Here here, Say say) {
    this.pdfs = pdfs;
    this.say = say;
    this.renditions = renditions;
    this.here = here;
  }

  /** A format, and what a person would want it for. */
  public record Offer(String format, String title, String purpose) {}

  public List<Offer> getUsual() {
    return Stream.of(Format.BADGE_PNG, Format.BADGE, Format.SD_JWT, Format.EDDSA_RDFC)
        .map(this::titled)
        .toList();
  }

  /** Most of these go by the names of their cryptosuites. */
  public List<Offer> getRare() {
    return Stream.concat(
            Stream.of(Format.BADGE_SVG, Format.JWT).map(this::titled),
            Stream.of(Format.ECDSA_SD, Format.ECDSA_RDFC, Format.EDDSA_JCS, Format.ECDSA_JCS)
                .map(format -> offer(format, format.toString())))
        .toList();
  }

  /** Why there are none; empty text if there are. */
  public String obstacle(StoredCredential stored) {
    return renditions.obstacle(stored).orElse("");
  }

  /**
   * Answers with the format that the address asks for, if it asks for one, and says whether it did.
   */
  public boolean send(Actor reader, StoredCredential stored) throws IOException {
    if (here.text("download").equals("pdf")) {
      sendPdf(reader, stored, Optional.empty());
      return true;
    }
    Optional<Format> asked = here.parameter("download").flatMap(Format::labelled);
    if (asked.isPresent()) {
      Renditions.File file = renditions.make(reader, stored, asked.get());
      here.download(asked.get().fileName(), file.mediaType(), file.content().array());
    }
    return asked.isPresent();
  }

  /** Answers with the certificate, in this language or else the one given at issue. */
  public void sendPdf(Actor reader, StoredCredential stored, Optional<Language> language)
      throws IOException {
    here.download("certificate.pdf", "application/pdf", pdfs.of(reader, stored, language));
  }

  /** Answers with the PDFs of a batch. */
  public void sendZip(Actor reader, String batch) throws IOException {
    Pdfs.Archive archive = pdfs.ofBatch(reader, batch);
    here.stream("certificates.zip", "application/zip", archive::writeTo);
  }

  private Offer titled(Format format) {
    return offer(format, say.text("downloads." + format));
  }

  private Offer offer(Format format, String title) {
    return new Offer(format.toString(), title, say.text("downloads." + format + ".for"));
  }
}
