package org.attestry.architecture;

import static org.assertj.core.api.Assertions.assertThat;

import com.ibm.icu.text.MessageFormat;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.attestry.kernel.text.Language;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class TranslationsTest {
  private static final String ENGLISH = "_en.properties";

  static List<Path> bundles() throws IOException {
    try (Stream<Path> files =
        Files.find(Path.of(".."), 12, (file, any) -> file.toString().endsWith(ENGLISH))) {
      return files.filter(file -> file.toString().contains("src/main/resources")).toList();
    }
  }

  @ParameterizedTest
  @MethodSource("bundles")
  void everyLanguageHasTheSameKeysAndArguments(Path english) throws IOException {
    for (String code : Language.CODES.subList(1, Language.CODES.size())) {
      Path file = Path.of(english.toString().replace(ENGLISH, "_" + code + ".properties"));
      assertThat(argumentsByKey(file)).as(file.toString()).isEqualTo(argumentsByKey(english));
      assertThat(Files.readAllLines(file).get(0)).as(file.toString()).contains("model-made");
    }
  }

  private static Map<String, Set<String>> argumentsByKey(Path file) throws IOException {
    var texts = new Properties();
    texts.load(new StringReader(Files.readString(file)));
    Map<String, Set<String>> arguments = new TreeMap<>();
    for (String key : texts.stringPropertyNames()) {
      assertThat(texts.getProperty(key)).as("%s in %s", key, file).isNotBlank();
      arguments.put(key, new MessageFormat(texts.getProperty(key)).getArgumentNames());
    }
    return arguments;
  }
}
