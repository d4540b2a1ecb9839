package org.attestry.issuance.sheet;

import jakarta.json.JsonObject;
import jakarta.json.JsonString;
import java.util.List;
import java.util.stream.Stream;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;

/** Something that a file leaves open, and that only its sender can settle. */
public enum Question {
  CHARSET("charset"),
  SHEET("sheet"),
  DATE_ORDER("dateOrder"),
  DECIMAL("decimal"),
  TIME_ZONE("timeZone"),
  OTHER_COLUMNS("otherColumns"),
  COLUMNS("columns"),
  HEADER_ROW("headerRow"),
  HIDDEN_COLUMNS("hiddenColumns"),
  PERCENT("percent"),
  DURATION("duration");

  private final String parameter;

  Question(String parameter) {
    this.parameter = parameter;
  }

  public String parameter() {
    return parameter;
  }

  /** A refusal that names the parameter, and carries the choices for a page to offer. */
  public Failure ask(String what, List<String> choices) {
    return refusal(what, String.join(" or ", choices), choices);
  }

  /** The same where the answer is not one of a few words, but has some form. */
  public Failure askFor(String what, String form) {
    return refusal(what, form, List.of());
  }

  private Failure refusal(String what, String answer, List<String> choices) {
    return Failure.invalid(
            "/" + parameter, "%s; set the parameter %s to %s".formatted(what, parameter, answer))
        .with(
            Documents.object()
                .add("parameter", parameter)
                .add("what", what)
                .add("choices", Documents.array(choices))
                .build());
  }

  /** The same question, saying where it arose. */
  public static Failure placed(Failure question, String where) {
    JsonObject data = question.data();
    return Stream.of(values())
        .filter(one -> one.parameter.equals(data.getString("parameter")))
        .findFirst()
        .orElseThrow()
        .ask(
            where + data.getString("what"),
            data.getJsonArray("choices").getValuesAs(JsonString::getString));
  }

  public static boolean isAsked(Failure failure) {
    return failure.data().containsKey("parameter");
  }
}
