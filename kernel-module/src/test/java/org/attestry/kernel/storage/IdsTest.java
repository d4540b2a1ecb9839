package org.attestry.kernel.storage;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class IdsTest {
  private static final String ID = "0193e5c4-7a10-7b2c-9d3e-5f60718293a4";

  @Test
  void anIdIsReadInEitherCase() {
    assertThat(Ids.parse(ID)).contains(UUID.fromString(ID));
    assertThat(Ids.parse(ID.toUpperCase(Locale.ROOT))).contains(UUID.fromString(ID));
  }

  @Test
  void nothingElseIsAnId() {
    assertThat(
            Stream.of(
                "",
                "1-2-3-4-5",
                ID + "0",
                ID.substring(1),
                "+" + ID.substring(1),
                ID.replace('-', '0'),
                ID.replace('a', 'g'),
                ID.replace('3', '٣')))
        .allSatisfy(text -> assertThat(Ids.parse(text)).isEmpty());
  }
}
