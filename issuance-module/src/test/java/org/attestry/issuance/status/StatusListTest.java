package org.attestry.issuance.status;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.attestry.identity.project.ProjectId;
import org.attestry.types.envelope.Header;
import org.junit.jupiter.api.Test;

class StatusListTest {
  @Test
  void indexZeroIsTheHighestBitOfTheFirstByte() throws IOException {
    String encoded = Bitstring.encode(List.of(0, 9, Bitstring.SIZE - 1));
    assertThat(encoded).matches("u[A-Za-z0-9_-]+");
    byte[] expected = new byte[16 * 1024];
    expected[0] = (byte) 0x80;
    expected[1] = 0x40;
    expected[expected.length - 1] = 0x01;
    assertThat(
            new GZIPInputStream(
                    new ByteArrayInputStream(Base64.getUrlDecoder().decode(encoded.substring(1))))
                .readAllBytes())
        .isEqualTo(expected);
  }

  @Test
  void aListHandsOutEveryIndexExactlyOnce() {
    var list = new StatusList(new ProjectId(UUID.randomUUID()), Header.SAMPLE_DID, Instant.EPOCH);
    int[] indexes =
        Stream.generate(() -> list.lease(5000))
            .takeWhile(lease -> !lease.isEmpty())
            .flatMap(List::stream)
            .mapToInt(Slot::index)
            .sorted()
            .toArray();
    assertThat(indexes).isEqualTo(IntStream.range(0, Bitstring.SIZE).toArray());
  }

  /** A list that is half used would hand out an index twice if this ever changed. */
  @Test
  void theShuffleIsTheSameInEveryRelease() {
    var shuffle = new Shuffle(new byte[32]);
    assertThat(IntStream.range(0, 4).map(shuffle::indexAt))
        .containsExactly(55849, 73735, 50648, 79871);
  }
}
