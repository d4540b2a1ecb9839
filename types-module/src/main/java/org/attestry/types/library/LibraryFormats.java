package org.attestry.types.library;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.attestry.kernel.json.Resources;

/** The formats that the library's schemas name, under the names that Verified gives them. */
public final class LibraryFormats {
  private static final Set<String> CURRENCIES = codes("currencies.txt");
  private static final Set<String> US_REGIONS = codes("us-regions.txt");
  private static final Set<String> COUNTRIES = Set.of(Locale.getISOCountries());
  private static final Predicate<String> REGION = whole("[a-zA-Z0-9]{1,3}");
  private static final Predicate<String> US_ZIP = whole("\\d{5}(-\\d{4})?");
  private static final Pattern AMOUNT = Pattern.compile("(\\w{3}) \\d+");
  private static final Pattern RANGE = Pattern.compile("(\\w{3}) min(\\d{1,18})_max(\\d{1,18})");

  /** Formats that are only a list of words have an {@code enum} beside them, and no check here. */
  public static final Map<String, Predicate<String>> BY_NAME =
      Map.ofEntries(
          Map.entry(
              "email", whole("[\\w.!#$%&'*+/=?^`{|}~-]++@[a-zA-Z0-9-]++(?:\\.[a-zA-Z0-9-]++)++")),
          Map.entry("phone", whole("\\+[1-9]\\d{1,14}")),
          Map.entry("ssn", whole("\\d{9}")),
          Map.entry("digits", whole("-?\\d+")),
          Map.entry(NoonDates.FORMAT, text -> NoonDates.read(text).isPresent()),
          Map.entry("dataUriBase64Image", whole("data:image/[A-Za-z]+;base64,[A-Za-z0-9/+]+=*")),
          Map.entry("iso4217", CURRENCIES::contains),
          Map.entry("iso4217Amount", LibraryFormats::isAmount),
          Map.entry("iso4217AmountRange", LibraryFormats::isRange),
          Map.entry("iso3361Alpha2", COUNTRIES::contains),
          Map.entry("iso3166USRegionCode", US_REGIONS::contains),
          Map.entry("iso3166RegionCode", REGION),
          Map.entry("iso3166", LibraryFormats::isSubdivision),
          Map.entry("usZipCode", US_ZIP),
          Map.entry("address", LibraryFormats::isAddress));

  private LibraryFormats() {}

  private static boolean isAmount(String text) {
    Matcher parts = AMOUNT.matcher(text);
    return parts.matches() && CURRENCIES.contains(parts.group(1));
  }

  private static boolean isRange(String text) {
    Matcher parts = RANGE.matcher(text);
    return parts.matches()
        && CURRENCIES.contains(parts.group(1))
        && Long.parseLong(parts.group(2)) <= Long.parseLong(parts.group(3));
  }

  /** Such as {@code US-WA}. */
  private static boolean isSubdivision(String text) {
    String[] parts = text.split("-", -1);
    return parts.length == 2
        && COUNTRIES.contains(parts[0])
        && (parts[0].equals("US") ? US_REGIONS.contains(parts[1]) : REGION.test(parts[1]));
  }

  /** Such as {@code 3 Thimble Row, Eastwick, US-WA 98000}. */
  private static boolean isAddress(String text) {
    List<String> parts = Stream.of(text.split(",", -1)).map(String::strip).toList();
    String[] last = parts.get(parts.size() - 1).split(" ", 2);
    return parts.size() >= 3
        && !parts.get(0).isEmpty()
        && !parts.get(parts.size() - 2).isEmpty()
        && last.length == 2
        && isSubdivision(last[0])
        && (!last[0].startsWith("US-") || US_ZIP.test(last[1]));
  }

  private static Predicate<String> whole(String pattern) {
    return Pattern.compile(pattern).asMatchPredicate();
  }

  private static Set<String> codes(String file) {
    return Set.of(Resources.text(LibraryFormats.class, file).strip().split("\\s+"));
  }
}
