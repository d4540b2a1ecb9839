package org.attestry.types.pattern;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.attestry.kernel.failure.Failure;
import org.jcodings.exception.JCodingsException;
import org.jcodings.specific.UTF8Encoding;
import org.joni.Matcher;
import org.joni.Option;
import org.joni.Regex;
import org.joni.Syntax;
import org.joni.WarnCallback;
import org.joni.exception.JOniException;

/** A schema's pattern, run by Joni: it backtracks on the heap, and can be given a time limit. */
public final class EcmaPattern {
  private static final int MAX_LENGTH = 10_000;

  private final Regex regex;

  private EcmaPattern(Regex regex) {
    this.regex = regex;
  }

  /** Throws {@link Failure} if the source is not an ECMAScript pattern that can be run. */
  public static EcmaPattern compile(String source) {
    if (source.length() > MAX_LENGTH) {
      throw Failure.invalid("the pattern is longer than the limit of 10000 characters");
    }
    byte[] translated = new PatternTranslation(source).toRubySyntax().getBytes(UTF_8);
    try {
      return new EcmaPattern(
          new Regex(
              translated,
              0,
              translated.length,
              Option.CAPTURE_GROUP,
              UTF8Encoding.INSTANCE,
              Syntax.RUBY,
              WarnCallback.NONE));
    } catch (JOniException | JCodingsException e) {
      throw PatternTranslation.invalid(String.valueOf(e.getMessage()));
    }
  }

  /** Whether the pattern matches anywhere in the text. It spends from the {@link Budget}. */
  public boolean isFoundIn(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    int result =
        regex
            .matcherNoRegion(bytes, 0, bytes.length, Budget.remainingNanos())
            .search(0, bytes.length, Option.NONE);
    if (result == Matcher.INTERRUPTED) {
      throw new Budget.Spent();
    }
    return result >= 0;
  }
}
