package org.attestry.certificates.issued;

import jakarta.json.JsonObject;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.attestry.certificates.layout.Fact;
import org.attestry.certificates.layout.Wording;
import org.attestry.issuance.credential.Standing;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Words;
import org.attestry.kernel.text.Language;
import org.attestry.kernel.text.Texts;
import org.attestry.templates.display.Display;

/**
 * What the certificates of one template say, in one language.
 *
 * @param metadata the template's, as it stood at issue
 */
record Wordings(String issuer, JsonObject metadata, Display display, Claims claims) {
  static final Texts TEXTS = Texts.of(Wordings.class, "certificate");

  /** Longer than any name or title, and short enough to be set legibly. */
  private static final int MAX_HEADLINE = 300;

  /** The subject has had its contacts removed. */
  Wording of(JsonObject subject, List<Fact> dates, Standing standing) {
    Language language = claims.language();
    Display naming = display.inPublic(subject);
    String holder = naming.nameOf(subject).orElse("");
    List<String> inName =
        holder.isEmpty() || holder.length() > MAX_HEADLINE ? List.of() : naming.nameFields(subject);
    String layout = Words.of(display.layout().orElse(Display.Layout.DIPLOMA));
    return new Wording(
        brief(issuer),
        brief(display.heading(subject, language).orElseGet(() -> say("heading." + layout))),
        brief(metadata.getString("name", "")),
        holder.isEmpty() ? "" : say(layout.equals("card") ? "issuedTo" : "awardedTo"),
        brief(holder),
        display
            .text(subject, language)
            .filter(any -> !subject.isEmpty())
            .orElse(metadata.getString("description", "")),
        claims.of(subject, field -> display.shows(field) && !inName.contains(field)),
        dates,
        display
            .signatory()
            .map(one -> new Fact(one.role(), one.name()))
            .orElseGet(() -> new Fact(say("issuer"), brief(issuer))),
        say("scan"),
        say("details"),
        // It may be printed ahead of its day, and says from when it is valid.
        standing == Standing.UPCOMING ? "" : Certificates.warning(standing, language));
  }

  List<Fact> dates(Instant issued, Instant start, Optional<Instant> end) {
    Language language = claims.language();
    return Stream.concat(
            Stream.of(
                new Fact(
                    say(start.equals(issued) ? "issuedOn" : "validFrom"), language.day(start))),
            end.map(moment -> new Fact(say("validUntil"), language.day(moment))).stream())
        .toList();
  }

  private String say(String key) {
    return TEXTS.get(claims.language(), key);
  }

  private static String brief(String text) {
    return Documents.shorten(text, MAX_HEADLINE);
  }
}
