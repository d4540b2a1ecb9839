package org.attestry.types.validation;

import static java.util.Objects.requireNonNull;

import com.networknt.schema.ExecutionContext;
import com.networknt.schema.format.Format;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.attestry.kernel.failure.Failure;
import org.attestry.types.pattern.EcmaPattern;

/** The checks behind the {@code format} keyword, in every draft. Unknown formats pass. */
final class Formats {
  private static final List<String> FROM_THE_LIBRARY =
      List.of(
          "date",
          "time",
          "email",
          "idn-email",
          "hostname",
          "idn-hostname",
          "ipv4",
          "ipv6",
          "uri-reference",
          "iri",
          "iri-reference",
          "uri-template",
          "uuid",
          "json-pointer",
          "relative-json-pointer");
  private static final Pattern DURATION =
      Pattern.compile(
          "P(?:\\d+W|(?=.)(?:\\d+Y)?(?:\\d+M)?(?:\\d+D)?(?:T(?=.)(?:\\d+H)?(?:\\d+M)?(?:\\d+S)?)?)");
  private static final Pattern DATE_TIME =
      Pattern.compile("(.{10}[Tt].{8})(?:\\.\\d+)?([Zz]|[+-]\\d\\d:\\d\\d)");
  private static final Pattern AUTHORITY =
      Pattern.compile("(?:[^@\\[\\]]*+@)?(?:\\[([^\\]]*+)]|[^@:\\[\\]]*+)(?::\\d*+)?");
  private static final Map<String, Format> LIBRARY =
      com.networknt.schema.format.Formats.DEFAULT.stream()
          .collect(Collectors.toMap(Format::getName, format -> format));
  private static final ExecutionContext NO_RUN = new ExecutionContext();

  static final Map<String, Predicate<String>> BY_NAME = all();

  private Formats() {}

  private static Map<String, Predicate<String>> all() {
    Map<String, Predicate<String>> formats = new HashMap<>();
    FROM_THE_LIBRARY.forEach(name -> formats.put(name, text -> library(name, text)));
    formats.put("date-time", Formats::isDateTime);
    formats.put("duration", DURATION.asMatchPredicate());
    formats.put("regex", Formats::isPattern);
    formats.put("uri", Formats::isUri);
    return Map.copyOf(formats);
  }

  private static boolean library(String format, String text) {
    return requireNonNull(LIBRARY.get(format)).matches(NO_RUN, text);
  }

  /** The library stops at nine digits of a second, and overlooks a final line break. */
  private static boolean isDateTime(String text) {
    Matcher parts = DATE_TIME.matcher(text);
    return parts.matches() && library("date-time", parts.group(1) + parts.group(2));
  }

  /** The library passes any port, and some malformed IPv6 addresses. */
  private static boolean isUri(String text) {
    if (!library("uri", text)) {
      return false;
    }
    Matcher parts = AUTHORITY.matcher(Objects.toString(URI.create(text).getRawAuthority(), ""));
    return parts.matches() && (parts.group(1) == null || library("ipv6", parts.group(1)));
  }

  private static boolean isPattern(String text) {
    try {
      EcmaPattern.compile(text);
      return true;
    } catch (Failure invalid) {
      return false;
    }
  }
}
