package org.attestry.issuance.table;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.attestry.issuance.sheet.Question;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Words;

/** Reads numbers with either decimal mark. */
public final class Numbers {
  private static final Pattern SPACING = Pattern.compile("(?<=\\d)[\\p{Z}'’](?=\\d{3}(?!\\d))");

  /** What comes before the decimals. The other of the two may group thousands. */
  public enum Mark {
    POINT('.', ','),
    COMMA(',', '.');

    private final Pattern form;
    private final char mark;
    private final char grouping;

    Mark(char mark, char grouping) {
      this.mark = mark;
      this.grouping = grouping;
      this.form =
          Pattern.compile(
              "[+-]?(?=.?\\d)(\\d{0,80}|[1-9]\\d{0,2}([%s]\\d{3}){1,30})([%s]\\d{1,80})?([eE][+-]?\\d{1,3})?"
                  .formatted(grouping, mark));
    }

    private Optional<BigDecimal> read(String text) {
      return Optional.of(text)
          .filter(form.asMatchPredicate())
          .map(
              number ->
                  new BigDecimal(number.replace(String.valueOf(grouping), "").replace(mark, '.')));
    }
  }

  private Numbers() {}

  /** The one mark under which this text is a number, if only one fits. */
  static Optional<Mark> evidence(String text) {
    List<Mark> fitting =
        Stream.of(Mark.values()).filter(mark -> mark.read(plain(text)).isPresent()).toList();
    return fitting.size() == 1 ? Optional.of(fitting.get(0)) : Optional.empty();
  }

  /** The same where only a whole number will do, so that 1,200 cannot be one and a fifth. */
  static Optional<Mark> evidenceOfWhole(String text) {
    List<Mark> fitting =
        Stream.of(Mark.values())
            .filter(
                mark ->
                    mark.read(plain(text))
                        .filter(number -> number.stripTrailingZeros().scale() <= 0)
                        .isPresent())
            .toList();
    return evidence(text).or(() -> fitting.stream().findFirst().filter(any -> fitting.size() == 1));
  }

  static BigDecimal read(String text, Optional<Mark> mark) {
    List<BigDecimal> readings =
        mark.map(Stream::of)
            .orElseGet(() -> Stream.of(Mark.values()))
            .flatMap(one -> one.read(plain(text)).stream())
            .distinct()
            .toList();
    if (readings.isEmpty()) {
      throw Failure.invalid(
          "expected a number%s, got %s"
              .formatted(
                  mark.map(known -> " with a decimal " + Words.of(known)).orElse(""),
                  Documents.quote(text)));
    }
    if (readings.size() > 1) {
      throw Question.DECIMAL.ask(
          "%s is %s with a decimal point and %s with a decimal comma"
              .formatted(Documents.quote(text), readings.get(0), readings.get(1)),
          List.of("point", "comma"));
    }
    return readings.get(0);
  }

  private static String plain(String text) {
    return SPACING
        .matcher(Normalizer.normalize(text, Normalizer.Form.NFKC).replace('−', '-'))
        .replaceAll("");
  }
}
