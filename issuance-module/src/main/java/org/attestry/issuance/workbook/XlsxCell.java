package org.attestry.issuance.workbook;

import java.io.IOException;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Optional;
import java.util.Set;

/**
 * A cell of an .xlsx as it is written.
 *
 * @param type its {@code t}
 * @param stored its value, or its formula's result
 */
record XlsxCell(
    String type,
    Optional<String> stored,
    boolean isFormula,
    NumberFormat format,
    SharedTexts texts) {
  private static final Set<String> TEXT = Set.of("str", "inlineStr");

  static XlsxCell read(Xml xml, XlsxBook book) throws IOException {
    String type = xml.attribute("t");
    NumberFormat format = book.styles().of(xml.count("s", 0));
    String stored = null;
    boolean isFormula = false;
    for (int cell = xml.depth(); xml.nextWithin(cell); ) {
      isFormula |= xml.is("f");
      if (xml.is("v")) {
        stored = XlsxBook.unescape(xml.text());
      } else if (xml.is("is")) {
        type = "inlineStr";
        stored = XlsxBook.richText(xml);
      }
    }
    return new XlsxCell(type, Optional.ofNullable(stored), isFormula, format, book.texts());
  }

  /** Where the workbook is yet to be calculated, a formula's 0 only holds its result's place. */
  Content content(boolean uncalculated) {
    Optional<String> value =
        stored
            .filter(text -> !text.isBlank() || TEXT.contains(type))
            .filter(text -> !(isFormula && uncalculated && text.matches("0(\\.0*)?")));
    try {
      return value
          .map(this::typed)
          .orElse(isFormula ? Content.Fault.UNCALCULATED : Content.Text.NONE);
    } catch (NumberFormatException | DateTimeException e) {
      return Content.Fault.DAMAGED;
    }
  }

  private Content typed(String value) {
    return switch (type) {
      case "s" ->
          texts
              .get(Integer.parseInt(value.strip()))
              .map(format::show)
              .orElse(Content.Fault.DAMAGED);
      case "str", "inlineStr" -> format.show(value);
      case "b" -> new Content.Text(String.valueOf(value.strip().matches("(?i)1|true")));
      case "e" -> Content.Fault.error(value);
      case "d" -> date(value.strip().replaceFirst("^T|Z$", ""));
      default -> format.show(Double.parseDouble(value));
    };
  }

  /** Strict Open XML writes dates and times as ISO 8601 has them, with any number of decimals. */
  private Content date(String iso) {
    String text = iso.replaceFirst("(\\.\\d{9})\\d+", "$1");
    if (text.startsWith("P")) {
      return format.show(Duration.parse(text).toMillis() / (double) Duration.ofDays(1).toMillis());
    }
    if (text.contains("T")) {
      return format.show(LocalDateTime.parse(text));
    }
    return text.contains(":")
        ? format.show(LocalTime.parse(text).plusNanos(500_000_000))
        : format.show(LocalDate.parse(text).atStartOfDay());
  }
}
