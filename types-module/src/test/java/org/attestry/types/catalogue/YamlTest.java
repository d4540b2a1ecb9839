package org.attestry.types.catalogue;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class YamlTest {
  private static String read(String yaml) {
    return Documents.text(Yaml.orJson(yaml.getBytes(UTF_8)));
  }

  @Test
  void scalarsAreThoseOfVersion12() {
    assertThat(read("a: [no, on, 2026-01-02, '7', 1.50, ~, True, 1:30]\n200: x"))
        .isEqualTo(
            "{\"a\":[\"no\",\"on\",\"2026-01-02\",\"7\",1.50,null,true,\"1:30\"],\"200\":\"x\"}");
  }

  @Test
  void anchorsAndMergesAreFollowed() {
    assertThat(Documents.parse(read("a: &t {type: string}\nb: *t\nc: {<<: *t, format: date}")))
        .isEqualTo(
            Documents.parse(
                "{'a':{'type':'string'},'b':{'type':'string'},'c':{'type':'string','format':'date'}}"
                    .replace('\'', '"')));
  }

  @Test
  void utf16IsReadByItsMark() {
    assertThat(Yaml.orJson("title: Zoë".getBytes(StandardCharsets.UTF_16)))
        .hasToString("{\"title\":\"Zoë\"}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a: 1\\na: 2         | /a: this member name is repeated
          a: 1\\n b: 2        | not valid YAML near line 2
          a: .inf             | is no decimal number
          a: &a [*a]          | nested deeper
          a: 1\\n---\\nb: 2   | not valid YAML
          {"a": 1,}           | not valid JSON
          """)
  void aFaultIsNamed(String yaml, String message) {
    assertThatThrownBy(() -> read(yaml.replace("\\n", "\n")))
        .isInstanceOf(Failure.class)
        .hasMessageContaining(message);
  }

  @Test
  void aliasesCannotBlowASmallTextUp() {
    var yaml = new StringBuilder("k0: &k0 [x, x]\n");
    for (int level = 1; level < 30; level++) {
      yaml.append("k%d: &k%1$d [*k%d, *k%2$d]\n".formatted(level, level - 1));
    }
    assertThatThrownBy(() -> read(yaml.toString())).hasMessageContaining("limit of 2 MiB");
    assertThatThrownBy(() -> read("a: " + "[".repeat(100_000))).isInstanceOf(Failure.class);
  }
}
