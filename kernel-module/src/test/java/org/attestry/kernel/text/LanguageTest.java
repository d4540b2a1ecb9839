package org.attestry.kernel.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LanguageTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      fr    | de                         | fr
      pt_br |                            | pt-BR
      zh-Hans-CN |                       | zh-CN
      nl    | de                         | de
            | nl, es;q=0.5, ja;q=0.8     | ja
            | de;q=0, *                  | en
            | ;;, -, =, fr;q=x, ar;q=0.1 | ar
      ??    |                            | en
      """)
  void theLocaleComesBeforeTheBrowserAndEnglishLast(String locale, String browser, String tag) {
    assertThat(Language.pick(Optional.ofNullable(locale), Optional.ofNullable(browser)).tag())
        .isEqualTo(tag);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      en    | 2 March 2031
      en-US | March 2, 2031
      es    | 2 de marzo de 2031
      fr    | 2 mars 2031
      de    | 2. März 2031
      pt    | 2 de março de 2031
      ja    | 2031年3月2日
      zh    | 2031年3月2日
      ar    | 2 مارس 2031
      ar-SA | ٢ مارس ٢٠٣١
      """)
  void aDayIsGregorianAndInUtc(String locale, String written) {
    assertThat(Language.of(locale).orElseThrow().day(Instant.parse("2031-03-02T23:59:59Z")))
        .isEqualTo(written);
  }
}
