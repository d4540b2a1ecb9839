package org.attestry.kernel.json;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class DocumentsTest {
  @Test
  void shortenedTextHasNoNulAndNoHalfCharacter() {
    assertThat(Documents.shorten("a\0🎓🎓", 3)).isEqualTo("a\uFFFD🎓…");
  }

  @Test
  void aQuotationShowsItsNul() {
    assertThat(Documents.quote("a\0")).isEqualTo("\"a\\u0000\"");
  }
}
