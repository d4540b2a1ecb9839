package org.attestry.issuance.mail;

import jakarta.json.JsonObject;
import java.net.URI;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.mail.Mail;
import org.attestry.kernel.text.Language;
import org.attestry.kernel.text.Texts;
import org.attestry.templates.display.Display;
import org.attestry.templates.image.Image;
import org.attestry.templates.image.ImageKind;

/**
 * What all of a template's mail has in common.
 *
 * @param wallets whether its credentials can be added to a wallet
 */
record Stationery(
    URI baseUrl, String issuer, Display display, Map<ImageKind, Image> images, boolean wallets) {
  private static final Texts TEXTS = Texts.of(Stationery.class, "holder-mail");
  private static final String SERIF = "Georgia,serif";

  /** A claim may have megabytes, and be named in the issuer's words. */
  private static final int MAX_LINE = 300;

  private static final int MAX_WORDS = 10_000;

  /** Why a mail is written. */
  enum Occasion {
    ISSUE,
    CORRECTION,
    REMINDER,
    TEST
  }

  /**
   * What one mail is about.
   *
   * @param title the credential's name
   * @param link empty if the holder has closed it
   */
  record Matter(
      Occasion occasion,
      String title,
      JsonObject subject,
      Optional<Instant> expiresAt,
      Optional<String> link,
      Optional<String> locale) {}

  Mail write(String to, Matter matter) {
    Language language = display.mailLanguage(matter.locale());
    UnaryOperator<String> say =
        key ->
            TEXTS.get(
                language,
                key,
                issuer,
                matter.title(),
                matter.expiresAt().map(language::day).orElse(""));
    boolean reminds = matter.occasion() == Occasion.REMINDER;
    String subject =
        reminds
            ? say.apply("reminder.subject")
            : display
                .mailSubject(matter.subject(), language)
                .map(own -> Documents.shorten(own, MAX_LINE))
                .orElseGet(() -> say.apply("issued.subject"));
    String words = words(matter, language, say);
    String until = reminds || matter.expiresAt().isEmpty() ? "" : say.apply("validUntil");
    Optional<String> walletLink =
        matter.link().filter(any -> wallets && !reminds).map(link -> link + "/wallet");
    String footnote =
        matter
            .link()
            .map(any -> say.apply(matter.occasion() == Occasion.TEST ? "test" : "caution"))
            .orElse("");
    String text =
        Stream.of(
                words,
                until,
                matter.link().map(link -> say.apply("see") + ":\n" + link).orElse(""),
                walletLink.map(link -> say.apply("wallet") + ":\n" + link).orElse(""),
                footnote)
            .filter(paragraph -> !paragraph.isEmpty())
            .collect(Collectors.joining("\n\n", "", "\n"));
    MailMarkup markup =
        letterhead(language)
            .set("subject", subject.lines().findFirst().orElse(""))
            .set("title", matter.title())
            .set("holder", Documents.shorten(display.nameOf(matter.subject()).orElse(""), MAX_LINE))
            .set("until", until)
            .set("words", words)
            .set("link", matter.link().orElse(""))
            .set("see", say.apply("see"))
            .set("walletLink", walletLink.orElse(""))
            .set("wallet", say.apply("wallet"))
            .set("footnote", footnote);
    return new Mail(
        to,
        (matter.occasion() == Occasion.TEST ? "[Test] " : "") + subject,
        text,
        Optional.of(markup.html()),
        display.replyTo());
  }

  /** The issuer's own words are about receiving a credential, so a reminder goes without them. */
  private String words(Matter matter, Language language, UnaryOperator<String> say) {
    if (matter.occasion() == Occasion.REMINDER) {
      return say.apply("reminder.text");
    }
    String words =
        display
            .mailText(matter.subject(), language)
            .map(own -> Documents.shorten(own, MAX_WORDS))
            .orElseGet(() -> say.apply("issued.text"));
    return matter.occasion() == Occasion.CORRECTION
        ? words + "\n\n" + say.apply("corrected")
        : words;
  }

  private MailMarkup letterhead(Language language) {
    boolean formal = display.layout().orElse(Display.Layout.DIPLOMA) == Display.Layout.DIPLOMA;
    return new MailMarkup()
        .set("language", language.code())
        .set("direction", language.direction())
        .set("face", formal ? SERIF : "inherit")
        .set("issuer", issuer)
        .color(display.color().orElse(Display.DEFAULT_COLOR))
        .image("logo", Optional.ofNullable(images.get(ImageKind.LOGO)), baseUrl, 200, 56)
        .image("badge", Optional.ofNullable(images.get(ImageKind.BADGE)), baseUrl, 128, 128);
  }
}
