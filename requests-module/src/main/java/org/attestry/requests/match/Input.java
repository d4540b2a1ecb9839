package org.attestry.requests.match;

import jakarta.json.JsonArray;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;
import org.attestry.kernel.time.Timestamps;
import org.attestry.requests.resolve.Fact;
import org.attestry.requests.risk.ContactEvent;

/** What a person can say to show which of a phone's holders they are. */
public enum Input {
  BIRTH_DATE("birthDate", "BirthDate", "BirthDateCredential", ContactEvent.Kind.WRONG_BIRTH_DATE),
  SSN4("ssn4", "SSN4", "SsnCredential", ContactEvent.Kind.WRONG_SSN4);

  private final String key;
  private final String label;
  private final String type;
  private final ContactEvent.Kind whenWrong;

  Input(String key, String label, String type, ContactEvent.Kind whenWrong) {
    this.key = key;
    this.label = label;
    this.type = type;
    this.whenWrong = whenWrong;
  }

  /** The caller finishes the body. */
  public static Map<Input, String> read(Field body) {
    Map<Input, String> given = new EnumMap<>(Input.class);
    body.get(BIRTH_DATE.key)
        .unlessBlank()
        .parse(
            text ->
                Timestamps.day(text.strip())
                    .orElseThrow(() -> Failure.invalid("expected a date such as 1989-08-01")))
        .ifPresent(day -> given.put(BIRTH_DATE, day.toString()));
    body.get(SSN4.key)
        .unlessBlank()
        .parse(
            text ->
                Optional.of(text.strip())
                    .filter(digits -> digits.matches("\\d{4}"))
                    .orElseThrow(() -> Failure.invalid("expected the last four digits of an SSN")))
        .ifPresent(digits -> given.put(SSN4, digits));
    return given;
  }

  public String key() {
    return key;
  }

  String label() {
    return label;
  }

  ContactEvent.Kind whenWrong() {
    return whenWrong;
  }

  /** The values that would be right, by these facts. */
  Set<String> onRecord(List<Fact> facts) {
    return facts.stream()
        .filter(fact -> fact.type().equals(type))
        .flatMap(fact -> Documents.findText(fact.value()).stream())
        .map(text -> this == SSN4 ? text.substring(text.length() - 4) : text)
        .collect(Collectors.toSet());
  }

  static JsonArray keys(Collection<Input> inputs) {
    return Documents.array(inputs.stream().map(Input::key).toList());
  }
}
