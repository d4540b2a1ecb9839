package org.attestry.issuance.workbook;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Reads a cell of an .ods, which has its value as an attribute and what it shows as text. */
final class OdsCell {
  private static final int MAX_SPACES = 16;

  private OdsCell() {}

  /** LibreOffice adds a second {@code value-type}, which alone says that a result is an error. */
  static Content read(Xml xml) throws IOException {
    String type = xml.attribute("value-type");
    String value =
        xml.attribute(type.matches("date|time|boolean|string") ? type + "-value" : "value");
    boolean isFormula = !xml.attribute("formula").isEmpty();
    Optional<String> shown = paragraphs(xml);
    if (isFormula && shown.isEmpty() && value.matches("0?") && !type.equals("string")) {
      return Content.Fault.UNCALCULATED;
    }
    if (shown.filter(text -> text.matches("#[A-Z/0]+[!?]?|Err:\\d+")).isPresent()
        && !type.equals("string")) {
      return Content.Fault.error(shown.get());
    }
    try {
      return typed(type, value, shown);
    } catch (NumberFormatException | DateTimeException e) {
      return Content.Fault.DAMAGED;
    }
  }

  private static Content typed(String type, String value, Optional<String> shown) {
    return switch (type) {
      case "float", "currency", "percentage" -> {
        BigDecimal number = Content.Figure.kept(Double.parseDouble(value));
        yield new Content.Figure(
            number,
            shown.orElseGet(
                () ->
                    type.equals("percentage")
                        ? number.movePointRight(2).toPlainString() + "%"
                        : number.toPlainString()));
      }
      case "date" ->
          new Content.Moment(
              value.contains("T")
                  ? LocalDateTime.parse(value.replace("Z", "")).plusNanos(500_000_000).withNano(0)
                  : LocalDate.parse(value).atStartOfDay(),
              shown.orElse(value));
      case "time" -> new Content.Span(Duration.parse(value), shown.orElse(value));
      case "boolean" -> new Content.Text(value);
      case "error" -> Content.Fault.error(shown.orElse(""));
      default -> new Content.Text(shown.orElse(value));
    };
  }

  /** Those of a comment or a drawing in the cell are not among them. */
  private static Optional<String> paragraphs(Xml xml) throws IOException {
    List<String> paragraphs = new ArrayList<>();
    for (int cell = xml.depth(); xml.nextWithin(cell); ) {
      if (xml.is("p") || xml.is("h")) {
        paragraphs.add(paragraph(xml));
      } else {
        xml.skip();
      }
    }
    return Optional.of(String.join("\n", paragraphs)).filter(text -> !paragraphs.isEmpty());
  }

  private static String paragraph(Xml xml) throws IOException {
    var text = new StringBuilder();
    for (int own = xml.depth(); xml.step(own); ) {
      switch (xml.name()) {
        case "s" -> text.append(" ".repeat(Math.min(xml.count("c", 1), MAX_SPACES)));
        case "tab" -> text.append('\t');
        case "line-break" -> text.append('\n');
        case "annotation", "ruby-text" -> xml.skip();
        default -> text.append(xml.characters());
      }
    }
    return text.toString();
  }
}
