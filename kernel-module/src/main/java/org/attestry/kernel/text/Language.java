package org.attestry.kernel.text;

import com.ibm.icu.text.DateFormat;
import com.ibm.icu.util.GregorianCalendar;
import com.ibm.icu.util.TimeZone;
import com.ibm.icu.util.ULocale;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.Date;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A language that there are texts in.
 *
 * @param code one of {@link #CODES}
 * @param region whose way of writing dates is followed, such as {@code US}; empty for the usual one
 */
public record Language(String code, String region) {
  public static final List<String> CODES = List.of("en", "es", "fr", "de", "pt", "ja", "zh", "ar");
  public static final Language ENGLISH = new Language("en", "");

  /** The language of a locale such as {@code pt-BR} or {@code pt_BR}, if there are texts in it. */
  public static Optional<Language> of(String locale) {
    Locale parsed = Locale.forLanguageTag(locale.strip().replace('_', '-'));
    return Optional.of(new Language(parsed.getLanguage(), parsed.getCountry()))
        .filter(language -> CODES.contains(language.code));
  }

  /** The locale's language, or else the browser's best, or else English. */
  public static Language pick(Optional<String> locale, Optional<String> acceptLanguage) {
    return locale
        .flatMap(Language::of)
        .or(() -> acceptLanguage.flatMap(Language::accepted))
        .orElse(ENGLISH);
  }

  /** Such as {@code pt-BR}, which {@link #of} reads back. */
  public String tag() {
    return region.isEmpty() ? code : code + "-" + region;
  }

  public boolean isRightToLeft() {
    return code.equals("ar");
  }

  /** As HTML's {@code dir} has it. */
  public String direction() {
    return isRightToLeft() ? "rtl" : "ltr";
  }

  /** What the language calls itself. */
  public String ownName() {
    var locale = new ULocale(code);
    return locale.getDisplayLanguage(locale);
  }

  /** The moment's day in UTC, with the month in words. */
  @SuppressWarnings("JavaUtilDate") // ICU takes nothing newer without changing the time zone.
  public String day(Instant moment) {
    var calendar = new GregorianCalendar(TimeZone.GMT_ZONE, locale());
    calendar.setGregorianChange(new Date(Long.MIN_VALUE));
    return DateFormat.getDateInstance(calendar, DateFormat.LONG, locale())
        .format(Date.from(moment));
  }

  public String day(LocalDate day) {
    return day(day.atStartOfDay(ZoneOffset.UTC).toInstant());
  }

  /** English without a region puts the day first. */
  ULocale locale() {
    return ULocale.forLanguageTag(equals(ENGLISH) ? "en-GB" : tag());
  }

  private static Optional<Language> accepted(String header) {
    return Stream.of(header.split(","))
        .limit(20)
        .flatMap(Language::range)
        .filter(range -> range.getWeight() > 0)
        .sorted(Comparator.comparingDouble(Locale.LanguageRange::getWeight).reversed())
        .flatMap(range -> of(range.getRange()).stream())
        .findFirst();
  }

  private static Stream<Locale.LanguageRange> range(String entry) {
    try {
      return Locale.LanguageRange.parse(entry).stream().limit(1);
    } catch (IllegalArgumentException | IndexOutOfBoundsException malformed) {
      return Stream.empty();
    }
  }
}
