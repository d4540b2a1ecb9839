package org.attestry.certificates.issued;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import java.awt.geom.Rectangle2D;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.attestry.certificates.drawing.Mark;
import org.attestry.certificates.drawing.Page;
import org.attestry.certificates.layout.Design;
import org.attestry.certificates.layout.Wording;
import org.attestry.certificates.type.MissingFont;
import org.attestry.issuance.credential.Standing;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.testing.TestJson;
import org.attestry.kernel.text.Language;
import org.attestry.templates.display.Display;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DrawnTest {
  private static Drawn drawn(String display, String title, JsonObject subject) {
    var looks = new Display(TestJson.value(display).asJsonObject());
    var wordings =
        new Wordings(
            title,
            Documents.object().add("name", title).add("description", title).build(),
            looks,
            new Claims(Map.of(), Language.ENGLISH));
    Wording wording =
        wordings.of(
            subject,
            wordings.dates(Instant.EPOCH, Instant.EPOCH, Optional.of(Instant.EPOCH)),
            Standing.VALID);
    return new Drawn(
        new Design(looks, Language.ENGLISH, wording, Map.of(), "https://example.com/c/link"),
        List.of(),
        Optional.empty());
  }

  private static List<Mark.Text> linesOf(Page page) {
    return page.marks().stream()
        .filter(Mark.Text.class::isInstance)
        .map(Mark.Text.class::cast)
        .toList();
  }

  private static String lettersOf(List<Page> pages) {
    return pages.stream()
        .flatMap(page -> linesOf(page).stream())
        .map(text -> text.line().text())
        .collect(Collectors.joining())
        .replace(" ", "");
  }

  private static String words(Random random, int length) {
    String letters = "WMmiléßΩЖ" + " ".repeat(random.nextInt(3));
    return "W"
        + random
            .ints(length, 0, letters.length())
            .mapToObj(at -> letters.substring(at, at + 1))
            .collect(Collectors.joining());
  }

  private static Rectangle2D boxOf(Mark.Text text) {
    return new Rectangle2D.Double(
        text.left(),
        text.y() - 0.7 * text.size(),
        text.line().width(text.size()),
        0.8 * text.size());
  }

  @ParameterizedTest
  @ValueSource(strings = {"diploma", "course", "card", "badge"})
  void anyNameAndClaimsArePrintedWholeOnTheSheetAndNoLinesOverlap(String layout) {
    var random = new Random(1);
    for (int round = 0; round < 12; round++) {
      JsonObjectBuilder claims = Documents.object().add("name", words(random, random.nextInt(280)));
      IntStream.range(0, random.nextInt(14))
          .forEach(n -> claims.add("claim" + n, words(random, random.nextInt(140))));
      JsonObject subject = claims.build();
      String display =
          "{'layout': '" + layout + "', 'paper': '" + (round % 2 == 0 ? "A4" : "Letter") + "'}";
      List<Page> pages =
          drawn(display, words(random, random.nextInt(120)), subject).design().pages();
      assertThat(lettersOf(pages))
          .contains(
              subject.keySet().stream()
                  .map(name -> subject.getString(name).replace(" ", ""))
                  .toList());
      for (Page page : pages) {
        List<Rectangle2D> boxes = linesOf(page).stream().map(DrawnTest::boxOf).toList();
        assertThat(boxes)
            .allMatch(
                new Rectangle2D.Double(30, 30, page.width() - 60, page.height() - 60)::contains)
            .allMatch(box -> boxes.stream().filter(box::intersects).count() == 1);
      }
    }
  }

  @Test
  void claimsWithoutEndStopAtTheLastPageWithAnEllipsis() {
    JsonObjectBuilder subject = Documents.object();
    IntStream.range(0, 500).forEach(n -> subject.add("claim" + n, n));
    List<Page> pages = drawn("{}", "Pottery", subject.build()).design().pages();
    assertThat(pages).hasSize(13);
    assertThat(lettersOf(pages)).endsWith("…");
  }

  @Test
  void aCharacterWithNoFontIsLeftToTheBrowserAsTextAndStopsThePdf() {
    Drawn drawn =
        drawn("{}", "Pottery", Documents.object().add("name", "<b a=\"1\">&\u0378").build());
    assertThat(drawn.svg())
        .contains("&lt;b a=&quot;1&quot;&gt;&amp;\u0378&#x2069;</text>")
        .doesNotContain("<b ");
    assertThatThrownBy(drawn::pdf).hasMessageContaining("U+0378");
    assertThat(new MissingFont('山').message()).contains("the Han script", "fonts-noto-cjk");
    assertThat(new MissingFont('ع').message()).contains("the Arabic script", "Noto Sans Arabic");
  }

  @Test
  void marksDoNotPileUpAndALongClaimIsNotRepeatedWhole() {
    JsonObject subject =
        Documents.object()
            .add("name", "Q" + "\u0301".repeat(99))
            .add("a", "a".repeat(99_000))
            .build();
    Drawn drawn = drawn("{'text': '{{a}}{{a}}'}", "Pottery", subject);
    assertThat(linesOf(drawn.design().front()))
        .extracting(text -> text.line().text())
        .contains("Q" + "\u0301".repeat(5));
    assertThat(drawn.wording().text()).hasSizeLessThan(5000);
  }

  @Test
  void aZipEntryIsNamedByRowAndWordsAlone() {
    assertThat(Pdfs.fileName(7, "../..\\Zoë\n 山田:<b>")).isEqualTo("00007-Zoë-山田-b.pdf");
    assertThat(Pdfs.fileName(123_456, "")).isEqualTo("123456.pdf");
  }
}
