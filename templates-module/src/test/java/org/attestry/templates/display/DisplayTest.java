package org.attestry.templates.display;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.JsonObject;
import java.util.Optional;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.text.Language;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DisplayTest {
  private static JsonObject json(String text) {
    return Documents.parse(text.replace('\'', '"'));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      {'name': ' Odile\\n Ré '}                                    | Odile Ré
      {'name': 'Pottery', 'student_name': 'Odile Ré'}              | Odile Ré
      {'LastName': 'Ré', 'FirstName': 'Odile', 'middleName': 'M.'} | Odile M. Ré
      {'name': 'Odile', 'surname': 'Ré'}                           | Odile Ré
      {'name': 'Odile Ré', 'surname': 'Ré'}                        | Odile Ré
      {'givenName': '太郎', 'familyName': '山田'}                    | 山田太郎
      {'fullName': {'firstName': 'Odile', 'lastName': 'Ré'}}       | Odile Ré
      {'course': {'name': 'Pottery'}, 'student': {'name': 'Odile'}} | Odile
      {'name': 'odile@example.com'}                                |
      {'holder': 'did:example:1', 'courseName': 'Pottery'}         |
      """)
  void theNameIsGuessedFromTheUsualFields(String subject, String name) {
    assertThat(Display.PLAIN.nameOf(json(subject))).isEqualTo(Optional.ofNullable(name));
  }

  @Test
  void aClaimIsNeverTakenForAPlaceholderOrAPattern() {
    var display = new Display(json("{'text': '{{ a }} {{b.c}} {{absent}}on {{day}}'}"));
    JsonObject subject = json("{'a': '{{day}} $1', 'b': {'c': [1, 2]}, 'day': '2031-03-02'}");

    assertThat(display.text(subject, Language.of("de").orElseThrow()))
        .contains("{{day}} $1 1, 2 on 2. März 2031");
  }

  @Test
  void aFieldShowsWhatIsInsideItAndNothingBesideIt() {
    var display = new Display(json("{'fields': ['name', 'address.city', 'grades']}"));

    assertThat(
            display.hidesAnyOf(json("{'id': 'x', 'address': {'city': 'Ys'}, 'grades': {'a': 1}}")))
        .isFalse();
    assertThat(display.hidesAnyOf(json("{'address': {'city': 'Ys', 'street': 'Quai'}}"))).isTrue();
    assertThat(display.hidesAnyOf(json("{'nameAtBirth': 'Ré'}"))).isTrue();
  }

  @Test
  void aPublicNameIsGuessedFromWhatIsShown() {
    JsonObject subject = json("{'name': 'Alex Reed', 'legalName': 'Robert Reed', 'grade': 'A'}");
    var display = new Display(json("{'fields': ['name']}"));
    assertThat(display.inPublic(subject).nameOf(subject)).contains("Alex Reed");
    assertThat(display.givesAway(subject)).isEmpty();
    assertThat(new Display(json("{'fields': [], 'text': '{{grade}}'}")).givesAway(subject))
        .containsExactly("legalName", "grade");
  }

  @Test
  void aThingsIdIsAClaimThatCanBeHidden() {
    var display = new Display(json("{'fields': ['model']}"));
    assertThat(display.hidesAnyOf(json("{'id': 'urn:vin:1', 'model': 'T'}"))).isTrue();
    assertThat(display.hidesAnyOf(json("{'id': 'did:web:a.example', 'model': 'T'}"))).isFalse();
  }
}
