package org.attestry.kernel.text;

import com.ibm.icu.text.MessageFormat;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.attestry.kernel.json.Resources;

/**
 * A bundle of texts: a file {@code <name>_<language>.properties} in UTF-8 for each of {@link
 * Language#CODES}. A text is an ICU message with numbered arguments, such as {@code Issued by {0}}.
 * It is plain text, so whoever puts it into markup escapes it.
 */
public final class Texts {
  private final Map<String, Properties> byLanguage = new ConcurrentHashMap<>();
  private final Class<?> owner;
  private final String name;

  private Texts(Class<?> owner, String name) {
    this.owner = owner;
    this.name = name;
  }

  /** The bundle in the package of {@code owner}. Keep it: each file is read once, when needed. */
  public static Texts of(Class<?> owner, String name) {
    return new Texts(owner, name);
  }

  /** An argument that is an {@link Instant} or a {@link LocalDate} is written as a day. */
  public String get(Language language, String key, Object... arguments) {
    String text = file(language.code()).getProperty(key);
    if (text == null) {
      throw new IllegalArgumentException("The bundle " + name + " has no text " + key);
    }
    return new MessageFormat(text, language.locale())
        .format(Stream.of(arguments).map(value -> written(value, language)).toArray());
  }

  private static Object written(Object value, Language language) {
    if (value instanceof Instant moment) {
      return language.day(moment);
    }
    return value instanceof LocalDate day ? language.day(day) : value;
  }

  private Properties file(String language) {
    return byLanguage.computeIfAbsent(language, this::read);
  }

  private Properties read(String language) {
    var texts = new Properties();
    try {
      texts.load(new StringReader(Resources.text(owner, name + "_" + language + ".properties")));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return texts;
  }
}
