package org.attestry.types.pattern;

import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.attestry.kernel.failure.Failure;

/**
 * Rewrites an ECMAScript pattern in Joni's Ruby syntax, in which the same signs mean other things:
 * there {@code $} matches before a final line break, {@code \d} matches any script's digits, and
 * {@code [} nests inside a class. Every literal is written as its code point, so none is misread.
 */
final class PatternTranslation {
  private static final String WORD = "A-Za-z0-9_";
  private static final String SPACE = "\\t-\\r\\p{Zs}\\x{2028}\\x{2029}\\x{feff}";
  private static final Pattern GROUP = Pattern.compile("\\?(?:[:=!]|<[=!]|<[A-Za-z_]\\w*>)");
  private static final Pattern COUNT = Pattern.compile("\\d{1,5}(,\\d{0,5})?}");
  private static final Pattern NAME = Pattern.compile("<[A-Za-z_]\\w*>");
  private static final Pattern NUMBER = Pattern.compile("\\d{0,2}");
  private static final Pattern LETTER = Pattern.compile("[A-Za-z]");
  private static final Pattern PROPERTY = Pattern.compile("\\{(?:\\w+=)?(\\w+)}");
  private static final Pattern HEX_2 = Pattern.compile("\\p{XDigit}{2}");
  private static final Pattern HEX_4 = Pattern.compile("\\{(\\p{XDigit}{1,6})}|(\\p{XDigit}{4})");
  private static final Pattern LOW_HALF = Pattern.compile("\\\\u([dD][c-fC-F]\\p{XDigit}{2})");
  private static final int MAX_NESTING = 64;

  private final String source;
  private int position;
  private int nesting;

  PatternTranslation(String source) {
    this.source = source;
  }

  static Failure invalid(String reason) {
    return Failure.invalid("is not a usable regular expression: " + reason);
  }

  String toRubySyntax() {
    var ruby = new StringBuilder();
    boolean repeatable = false;
    while (position < source.length()) {
      int sign = next();
      Optional<String> repetition = repetition(sign);
      if (repetition.isPresent() && !repeatable) {
        throw invalid("nothing to repeat at character " + position);
      }
      ruby.append(repetition.orElseGet(() -> atom(sign)));
      repeatable = repetition.isEmpty() && "(|^$".indexOf(sign) < 0;
    }
    return ruby.toString();
  }

  private Optional<String> repetition(int sign) {
    if (sign == '*' || sign == '+' || sign == '?') {
      return Optional.of(Character.toString(sign) + (skip('?') ? "?" : ""));
    }
    // After an exact count, Ruby reads "?" as optional, where ECMAScript means lazy.
    return (sign == '{' ? take(COUNT) : Optional.<MatchResult>empty())
        .map(count -> "{" + count.group() + (skip('?') && count.group(1) != null ? "?" : ""));
  }

  private String atom(int sign) {
    return switch (sign) {
      case '^' -> "\\A";
      case '$' -> "\\z";
      case '.' -> "[^\\n\\r\\x{2028}\\x{2029}]";
      case '|' -> "|";
      case '(' -> openGroup();
      case ')' -> closeGroup();
      case '[' -> characterClass();
      case '\\' -> escapeOutsideClass(next());
      default -> literal(sign);
    };
  }

  private String openGroup() {
    if (++nesting > MAX_NESTING) {
      throw invalid("groups are nested deeper than " + MAX_NESTING);
    }
    return "(" + take(GROUP).map(MatchResult::group).orElse("");
  }

  private String closeGroup() {
    if (--nesting < 0) {
      throw invalid("the ) at character " + position + " closes nothing");
    }
    return ")";
  }

  private String characterClass() {
    boolean negated = skip('^');
    var members = new StringBuilder();
    while (!skip(']')) {
      String first = classMember();
      members.append(first);
      if (!source.startsWith("-]", position) && skip('-')) {
        String last = classMember();
        members.append(isLiteral(first) && isLiteral(last) ? "-" : literal('-')).append(last);
      }
    }
    if (members.isEmpty()) {
      return negated ? "(?m:.)" : "(?:(?!))";
    }
    return (negated ? "[^" : "[") + members + "]";
  }

  private String classMember() {
    int sign = next();
    if (sign != '\\') {
      return literal(sign);
    }
    return skip('b') ? literal('\b') : escape(next());
  }

  private String escapeOutsideClass(int sign) {
    if (sign >= '1' && sign <= '9') {
      return "\\k<" + Character.toString(sign) + require(NUMBER).group() + ">";
    }
    return switch (sign) {
      case 'b' -> "(?:(?<=[W])(?![W])|(?<![W])(?=[W]))".replace("W", WORD);
      case 'B' -> "(?:(?<=[W])(?=[W])|(?<![W])(?![W]))".replace("W", WORD);
      case 'k' -> "\\k" + require(NAME).group();
      default -> escape(sign);
    };
  }

  private String escape(int sign) {
    return switch (sign) {
      case 'd' -> "[0-9]";
      case 'D' -> "[^0-9]";
      case 'w' -> "[" + WORD + "]";
      case 'W' -> "[^" + WORD + "]";
      case 's' -> "[" + SPACE + "]";
      case 'S' -> "[^" + SPACE + "]";
      case 'p', 'P' -> "\\" + (char) sign + "{" + require(PROPERTY).group(1) + "}";
      case 't', 'n', 'v', 'f', 'r' -> literal('\t' + "tnvfr".indexOf(sign));
      case '0' -> literal(0);
      case 'c' -> literal(require(LETTER).group().charAt(0) % 32);
      case 'x' -> literal(Integer.parseInt(require(HEX_2).group(), 16));
      case 'u' -> literal(unicodeEscape());
      default -> {
        if (sign < 128 && Character.isLetterOrDigit(sign)) {
          throw invalid("\\" + (char) sign + " means nothing in ECMAScript");
        }
        yield literal(sign);
      }
    };
  }

  private int unicodeEscape() {
    MatchResult digits = require(HEX_4);
    int value = Integer.parseInt(digits.group(digits.group(1) == null ? 2 : 1), 16);
    if (value < Character.MIN_HIGH_SURROGATE || value > Character.MAX_HIGH_SURROGATE) {
      return value;
    }
    return take(LOW_HALF)
        .map(low -> Character.toCodePoint((char) value, (char) Integer.parseInt(low.group(1), 16)))
        .orElse(value);
  }

  private static String literal(int codePoint) {
    return "\\x{" + Integer.toHexString(codePoint) + "}";
  }

  private static boolean isLiteral(String translated) {
    return translated.startsWith("\\x{");
  }

  private int next() {
    if (position >= source.length()) {
      throw invalid("it ends inside a class or an escape");
    }
    int sign = source.codePointAt(position);
    position += Character.charCount(sign);
    return sign;
  }

  private boolean skip(char sign) {
    boolean found = position < source.length() && source.charAt(position) == sign;
    position += found ? 1 : 0;
    return found;
  }

  private Optional<MatchResult> take(Pattern expected) {
    Matcher match = expected.matcher(source).region(position, source.length());
    if (!match.lookingAt()) {
      return Optional.empty();
    }
    position = match.end();
    return Optional.of(match);
  }

  private MatchResult require(Pattern expected) {
    return take(expected).orElseThrow(() -> invalid("a broken escape at character " + position));
  }
}
