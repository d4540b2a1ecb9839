package org.attestry.certificates.issued;

import jakarta.json.JsonObject;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.attestry.certificates.drawing.LinkCard;
import org.attestry.certificates.drawing.SvgPainter;
import org.attestry.certificates.layout.Design;
import org.attestry.certificates.layout.Fact;
import org.attestry.certificates.layout.Wording;
import org.attestry.certificates.pdf.Pdf;
import org.attestry.certificates.type.MissingFont;
import org.attestry.kernel.failure.Failure;

/**
 * The certificate of one credential, as it may be shown to anybody.
 *
 * @param claims all that the template shows, the parts of the holder's name too
 * @param attachment the signed credential, unless it holds a claim that the template hides
 */
public record Drawn(Design design, List<Fact> claims, Optional<JsonObject> attachment) {
  public Wording wording() {
    return design.wording();
  }

  /** For an HTML page. It needs no font that the server lacks. */
  public String svg() {
    Wording wording = wording();
    return SvgPainter.paint(
        design.front(),
        Stream.of(wording.warning(), wording.heading(), caption(), wording.issuer())
            .filter(part -> !part.isEmpty())
            .collect(Collectors.joining(" · ")));
  }

  /** Its title, and whose it is. */
  public String caption() {
    return wording().title() + (wording().holder().isEmpty() ? "" : " · " + wording().holder());
  }

  /** A PNG for a link's preview. */
  public byte[] linkCard() {
    requireFonts();
    return LinkCard.paint(design.front(), design.palette().tint(0.88));
  }

  public byte[] pdf() {
    requireFonts();
    return new Pdf(design.pages(), caption(), wording().issuer(), design.language(), attachment)
        .bytes();
  }

  /** Why it has no PDF and no link card on this server, if that is so. */
  public Optional<String> missingFont() {
    return design.missingFont().map(MissingFont::message);
  }

  private void requireFonts() {
    Optional<String> missing = missingFont();
    if (missing.isPresent()) {
      throw Failure.of(Failure.Kind.CONFLICT, missing.get());
    }
  }
}
