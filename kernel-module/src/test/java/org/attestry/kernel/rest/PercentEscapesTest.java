package org.attestry.kernel.rest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URLEncoder;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PercentEscapesTest {
  @Property
  void whatWasEncodedComesBack(@ForAll String text) {
    String encoded = URLEncoder.encode(text, UTF_8).replace("+", "%20");
    assertThat(PercentEscapes.decode(encoded, "It")).isEqualTo(text);
  }

  @ParameterizedTest
  @ValueSource(strings = {"%", "a%", "%2", "%zz", "%+1", "%-1", "%41%", "%%41", "%u00e9", "%٤١"})
  void anEscapeHasTwoHexDigits(String text) {
    assertThatThrownBy(() -> PercentEscapes.decode(text, "It"))
        .hasMessageStartingWith("It has the malformed percent-escape");
  }

  @ParameterizedTest
  @ValueSource(strings = {"%ff", "%E9t%E9", "%c3", "%c3a%a9", "%c0%af", "%ed%a0%80"})
  void escapesAreUtf8(String text) {
    assertThatThrownBy(() -> PercentEscapes.decode(text, "It")).hasMessageContaining("not UTF-8");
  }
}
