package org.attestry.server.page;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.servlet.http.HttpServletRequest;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Words;
import org.attestry.kernel.text.Language;
import org.attestry.kernel.text.Texts;

/**
 * The visitor's language, and texts in it. A page writes {@code #{say.text('consent.title', name)}}
 * for the text {@code title} of the bundle {@code consent} in this package's folder {@code texts}.
 */
@Named
@RequestScoped
public class Say {
  private static final Map<String, Texts> BUNDLES = new ConcurrentHashMap<>();

  private final Here here;
  private Optional<String> issuersLocale = Optional.empty();

  @Inject
  Say(Here here) {
    this.here = here;
  }

  /** The locale that an issuer gave. It yields to {@code ?locale=}, but not to the browser. */
  public void prefer(Optional<String> locale) {
    issuersLocale = locale;
  }

  public Language getLanguage() {
    return languageOf(here.request(), issuersLocale);
  }

  public String text(String name) {
    return in(getLanguage(), name);
  }

  public String text(String name, Object first) {
    return in(getLanguage(), name, first);
  }

  public String text(String name, Object first, Object second) {
    return in(getLanguage(), name, first, second);
  }

  public String day(Instant moment) {
    return getLanguage().day(moment);
  }

  /** Why something was refused. Other languages have one sentence for each kind of failure. */
  public String refusal(Failure failure) {
    return refusal(getLanguage(), failure);
  }

  static String refusal(Language language, Failure failure) {
    return language.code().equals("en")
        ? failure.getMessage()
        : bundle("errors").get(language, Words.of(failure.kind()));
  }

  /** The admin is in English. */
  static Language languageOf(HttpServletRequest request, Optional<String> issuersLocale) {
    if (request.getServletPath().startsWith("/admin")) {
      return Language.ENGLISH;
    }
    return Language.pick(
        asked(request).or(() -> issuersLocale),
        Optional.ofNullable(request.getHeader("Accept-Language")));
  }

  static Texts bundle(String name) {
    return BUNDLES.computeIfAbsent(name, any -> Texts.of(Say.class, "texts/" + name));
  }

  /** From the query alone, since a form that was refused for its size must stay unread. */
  private static Optional<String> asked(HttpServletRequest request) {
    return Stream.of(String.valueOf(request.getQueryString()).split("&"))
        .filter(pair -> pair.startsWith("locale="))
        .map(pair -> pair.substring("locale=".length()))
        .filter(locale -> Language.of(locale).isPresent())
        .findFirst();
  }

  private static String in(Language language, String name, Object... arguments) {
    String[] parts = name.split("\\.", 2);
    return bundle(parts[0]).get(language, parts[1], arguments);
  }
}
