package org.attestry.server.admin;

import jakarta.annotation.PreDestroy;
import jakarta.faces.view.ViewScoped;
import jakarta.inject.Named;
import jakarta.json.Json;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.attestry.issuance.batch.Upload;
import org.attestry.kernel.json.Field;
import org.attestry.server.page.Here;
import org.attestry.templates.template.TemplateId;

/** The file that a registrar has chosen, and what they have said about it. */
@Named
@ViewScoped
public class BulkDraft implements Serializable {
  private static final long serialVersionUID = 1L;

  private final HashMap<String, String> answers = new HashMap<>();
  private final LinkedHashMap<String, String> shownUses = new LinkedHashMap<>();
  private String file = "";
  private String asked = "";

  private record Left(String file, Map<String, String> answers) implements Serializable {}

  public void choose(Upload upload) {
    discard();
    file = upload.path().toString();
  }

  public Optional<Upload> upload() {
    return file.isEmpty() ? Optional.empty() : Optional.of(new Upload(Path.of(file)));
  }

  /** Gives the file to one caller only, so that a second click starts no second batch. */
  public synchronized Optional<Upload> take() {
    Optional<Upload> taken = upload();
    file = "";
    return taken;
  }

  /** Leaves the file and the answers in the session, for a template's own page to go on with. */
  public void leaveFor(TemplateId template, Here here) {
    take()
        .ifPresent(
            upload ->
                here.external()
                    .getSessionMap()
                    .put(
                        "file for " + template,
                        new Left(upload.path().toString(), Map.copyOf(answers))));
  }

  /** Whether a file was left for this template. */
  boolean takeOver(TemplateId template, Here here) {
    if (here.external().getSessionMap().remove("file for " + template) instanceof Left left) {
      file = left.file();
      answers.putAll(left.answers());
      return true;
    }
    return false;
  }

  public void ask(String parameter) {
    asked = parameter;
  }

  public void answer(String value) {
    change(asked, value.strip());
  }

  public void set(String parameter, String value) {
    answers.put(parameter, value);
  }

  /** Sets a parameter, or unsets it with an empty value, and says whether it was otherwise. */
  boolean change(String parameter, String value) {
    String before = value.isEmpty() ? answers.remove(parameter) : answers.put(parameter, value);
    return !value.equals(Objects.toString(before, ""));
  }

  String get(String parameter) {
    return answers.getOrDefault(parameter, "");
  }

  /** What the page last showed as each column's use. */
  Map<String, String> shownUses() {
    return shownUses;
  }

  public Field answers() {
    return Field.root(Json.createObjectBuilder(Map.copyOf(answers)).build());
  }

  @PreDestroy
  public void discard() {
    take().ifPresent(Upload::close);
    answers.clear();
    shownUses.clear();
  }
}
