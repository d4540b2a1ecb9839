package org.attestry.kernel.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.attestry.kernel.testing.Refusals.problems;
import static org.attestry.kernel.testing.Refusals.refusal;
import static org.attestry.kernel.testing.TestJson.json;

import jakarta.json.JsonArray;
import jakarta.json.JsonNumber;
import jakarta.json.JsonValue;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.attestry.kernel.failure.Failure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StrictJsonTest {
  private static JsonValue read(String text) {
    return StrictJson.read(text.getBytes(UTF_8));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void readsEachEncodingWithAndWithoutAMark(String charset) {
    for (String mark : List.of("", "\uFEFF")) {
      byte[] bytes = (mark + "{\"name\": \"Zoë 中 🎓\"}").getBytes(Charset.forName(charset));
      assertThat(StrictJson.read(bytes)).isEqualTo(json("{'name': 'Zoë 中 🎓'}"));
    }
  }

  @Test
  void refusesALegacyCodePageRatherThanGuess() {
    assertThat(
            refusal(() -> StrictJson.read("{\"a\":\"Zoë\"}".getBytes(StandardCharsets.ISO_8859_1))))
        .hasMessage("byte 9 of the JSON is not valid UTF-8; save it as UTF-8");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{",
        "[1,",
        "{\"a\"",
        "\"abc",
        "{\"a\":1,}",
        "{} {}",
        "{}x",
        "01",
        "[1 2]",
        "{a:1}",
        "NaN",
        "1e",
        "\"\t\"",
        "tru",
        "-"
      })
  void refusesWhatIsNotJson(String text) {
    assertThat(refusal(() -> read(text))).hasMessageStartingWith("not valid JSON");
  }

  @Test
  void refusesWhatParsersDisagreeAbout() {
    assertThat(problems(() -> read("[{\"a/b\":1,\"a\\u002fb\":2}]")))
        .containsExactly("/0/a~1b: this member name is repeated; give it once");
    assertThat(refusal(() -> read("{\"\\udc00\":1}"))).hasMessageContaining("lone surrogate");
    assertThat(read("\"\\ud83c\\udf93\"")).isEqualTo(Documents.string("🎓"));
  }

  @Test
  void takesExactlyTheLimits() {
    assertThat(read("[".repeat(32) + "]".repeat(32))).isInstanceOf(JsonArray.class);
    assertThat(refusal(() -> read("[".repeat(33) + "]".repeat(33))))
        .hasMessageContaining("32 levels");
    assertThat(read("1" + " ".repeat(StrictJson.MAX_BYTES - 1))).isInstanceOf(JsonNumber.class);
    assertThat(refusal(() -> read("1" + " ".repeat(StrictJson.MAX_BYTES))).kind())
        .isEqualTo(Failure.Kind.TOO_LARGE);
  }

  @Test
  void refusesNumbersThatCostMoreThanTheirSize() {
    for (String number : List.of("1e401", "1e-401", "1e99999999999", "9".repeat(401))) {
      assertThat(refusal(() -> read(number))).hasMessageContaining("400 digits");
    }
  }

  @Property(seed = "1", tries = 2000)
  void aDamagedDocumentIsReadOrRefusedAndNothingElse(
      @ForAll @IntRange(max = 39) int at, @ForAll byte damage) {
    byte[] bytes = "{\"a\":[1,-2.5e3,true,null],\"b\":\"\\u00e9x\"}".getBytes(UTF_8);
    bytes[at] = damage;
    try {
      JsonValue value = StrictJson.read(bytes);
      assertThat(StrictJson.read(Documents.bytes(value))).isEqualTo(value);
    } catch (Failure refused) {
      assertThat(refused.kind()).isEqualTo(Failure.Kind.INVALID);
    }
  }
}
