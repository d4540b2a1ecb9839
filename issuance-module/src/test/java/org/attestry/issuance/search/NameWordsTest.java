package org.attestry.issuance.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.text.Normalizer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NameWordsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      Zoë  Müller-Lüdenscheidt | ludenscheidt muller zoe
      Łukasz Søren Đặng Þór    | dang lukasz soren thor
      STRAẞE Straße Æbeltoft   | aebeltoft strasse
      İbrahim Işık IŞIK        | ibrahim isik
      O’Brien, J. d'Arc        | darc j obrien
      Anne‑Marie Jean–Luc      | anne jean luc marie
      ΟΔΥΣΣΕΑΣ Οδυσσεας        | οδυσσεασ
      Иван ПЕТРОВ              | иван петров
      山田　太郎               | 太郎 山田
      Ｊｏｈｎ ﬁnn             | finn john
      """)
  void aNameIsFoundInAnyCaseAndWithoutItsAccents(String name, String words) {
    assertThat(NameWords.of(name)).containsExactlyInAnyOrder(words.split(" "));
    assertThat(NameWords.of(Normalizer.normalize(name, Normalizer.Form.NFD)))
        .isEqualTo(NameWords.of(words));
  }

  @Test
  void punctuationAloneIsNoWord() {
    assertThat(NameWords.of(" - %_* ")).isEmpty();
  }
}
