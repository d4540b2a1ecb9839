package org.attestry.server.page;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.json.Json;
import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.attestry.identity.project.Actor;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.failure.Problem;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;
import org.attestry.types.form.FormField;

/**
 * What was typed into the form that was sent. An input is named after its place in the API's
 * request, with dots, so the API's own readers judge it and their problems land beside it.
 */
@Named
@RequestScoped
public class Form {
  private final Map<String, Object> values = new LinkedHashMap<>();
  private final Map<String, String> errors = new HashMap<>();
  private final List<String> messages = new ArrayList<>();

  private final Visitor visitor;
  private final Here here;

  @Inject
  Form(Visitor visitor, Here here) {
    this.visitor = visitor;
    this.here = here;
  }

  public Map<String, Object> getValues() {
    return values;
  }

  public Map<String, String> getErrors() {
    return errors;
  }

  /** What is wrong, and belongs to no one input. */
  public List<String> getMessages() {
    return messages;
  }

  public String text(String name) {
    return Objects.toString(values.get(name), "");
  }

  public boolean isOn(String name) {
    return Boolean.parseBoolean(text(name));
  }

  /** The inputs that are filled in or ticked, as a request. */
  public JsonObject json() {
    JsonObject json = JsonValue.EMPTY_JSON_OBJECT;
    for (String name : new TreeSet<>(values.keySet())) {
      if (!text(name).isBlank() && !Boolean.FALSE.equals(values.get(name))) {
        json =
            FormField.put(
                json,
                List.of(name.split("\\.")),
                values.get(name) instanceof Boolean
                    ? JsonValue.TRUE
                    : Documents.string(text(name)));
      }
    }
    return json;
  }

  public Field fields() {
    return Field.root(json());
  }

  /** Runs a step, and shows its refusal in the form. */
  public boolean attempt(Runnable step) {
    try {
      step.run();
      return true;
    } catch (RuntimeException e) {
      Failure failure = Failure.behind(e).orElseThrow(() -> e);
      failure.problems().forEach(this::place);
      if (failure.problems().isEmpty() || messages.isEmpty()) {
        messages.add(
            failure.problems().isEmpty()
                ? failure.getMessage()
                : "Nothing was saved. Please correct what is marked below.");
      }
      return false;
    }
  }

  /** Makes a change as the signed-in user, and shows the page again with a notice. */
  public void change(String notice, Consumer<Actor> change) {
    attempt(
        () -> {
          change.accept(visitor.editor());
          done(notice, "", here.url());
        });
  }

  /** Goes on to a page that shows the notice, and a secret that can be shown only this once. */
  public void done(String notice, String secret, String url) {
    visitor.tell(notice, secret);
    here.goTo(url);
  }

  private void place(Problem problem) {
    String name = Json.decodePointer(problem.path().replace('/', '.')) + ".";
    String sentence =
        problem
            .message()
            .replaceFirst("^(is|must|needs|has|cannot|goes|differs|holds) ", "This $1 ");
    String shown = sentence.substring(0, 1).toUpperCase(Locale.ROOT) + sentence.substring(1);
    values.keySet().stream()
        .filter(
            input ->
                name.startsWith("." + input + ".")
                    || (name.length() > 1 && ("." + input).startsWith(name)))
        .findFirst()
        .ifPresentOrElse(
            input -> errors.putIfAbsent(input, shown),
            () -> messages.add(problem.path().isEmpty() ? shown : problem.toString()));
  }
}
