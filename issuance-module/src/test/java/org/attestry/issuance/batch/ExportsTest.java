package org.attestry.issuance.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ExportsTest {
  @Test
  void noCellCanBecomeAFormulaUnderAnyDelimiter() {
    assertThat(
            Stream.of("=1+1", "+1", "-1", "@A1", " =A1", "\t=A1", "a;=A1", "odile@example.com")
                .map(Exports::asText))
        .containsExactly(
            "'=1+1", "'+1", "'-1", "'@A1", "' =A1", "'\t'=A1", "a;'=A1", "odile@example.com");
  }
}
