package org.attestry.formats.rdf;

import java.util.Comparator;
import java.util.HexFormat;
import java.util.function.UnaryOperator;

/** One statement. */
public record Quad(Term subject, String predicate, Term object, Term graph) {
  /** The order of code points, which differs from that of {@code String} above U+D7FF. */
  public static final Comparator<String> ORDER = Quad::compare;

  private static final String STRING = Term.XSD + "string";

  /** The line of canonical N-Quads, with each blank node under the label that is given for it. */
  public String line(UnaryOperator<String> labels) {
    var line = new StringBuilder(192);
    write(subject, labels, line);
    writeIri(predicate, line);
    line.append(' ');
    write(object, labels, line);
    if (!graph.equals(Term.DEFAULT_GRAPH)) {
      write(graph, labels, line);
    }
    return line.append(".\n").toString();
  }

  /** About as many characters as its line has. */
  public int length() {
    int type =
        object instanceof Term.Literal text
            ? text.datatype().length() + text.language().length()
            : 0;
    return subject.value().length()
        + predicate.length()
        + object.value().length()
        + type
        + graph.value().length();
  }

  private static void write(Term term, UnaryOperator<String> labels, StringBuilder line) {
    if (term instanceof Term.Literal literal) {
      writeText(literal.value(), line);
      if (!literal.language().isEmpty()) {
        line.append('@').append(literal.language());
      } else if (!literal.datatype().equals(STRING)) {
        writeIri(literal.datatype(), line.append("^^"));
      }
    } else if (term instanceof Term.Blank) {
      line.append("_:").append(labels.apply(term.value()));
    } else {
      writeIri(term.value(), line);
    }
    line.append(' ');
  }

  private static void writeIri(String iri, StringBuilder line) {
    line.append('<');
    int written = 0;
    for (int index = 0; index < iri.length(); index++) {
      char c = iri.charAt(index);
      if (isBarredFromIri(c)) {
        line.append(iri, written, index).append(escape(c));
        written = index + 1;
      }
    }
    line.append(written == 0 ? iri : iri.substring(written)).append('>');
  }

  private static boolean isBarredFromIri(char c) {
    return switch (c) {
      case '<', '>', '"', '{', '}', '|', '^', '`', '\\' -> true;
      default -> c <= ' ';
    };
  }

  private static void writeText(String text, StringBuilder line) {
    line.append('"');
    for (int index = 0; index < text.length(); index++) {
      char c = text.charAt(index);
      switch (c) {
        case '\b' -> line.append("\\b");
        case '\t' -> line.append("\\t");
        case '\n' -> line.append("\\n");
        case '\f' -> line.append("\\f");
        case '\r' -> line.append("\\r");
        case '"', '\\' -> line.append('\\').append(c);
        default -> {
          if (c < ' ' || c == 0x7f) {
            line.append(escape(c));
          } else {
            line.append(c);
          }
        }
      }
    }
    line.append('"');
  }

  private static String escape(char c) {
    return "\\u" + HexFormat.of().withUpperCase().toHexDigits(c);
  }

  private static int compare(String one, String other) {
    int shared = Math.min(one.length(), other.length());
    for (int index = 0; index < shared; index++) {
      if (one.charAt(index) != other.charAt(index)) {
        return Integer.compare(one.codePointAt(index), other.codePointAt(index));
      }
    }
    return one.length() - other.length();
  }
}
