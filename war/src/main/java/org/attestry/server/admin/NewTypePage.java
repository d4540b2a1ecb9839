package org.attestry.server.admin;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.json.JsonObject;
import java.io.IOException;
import java.io.InputStream;
import java.text.Normalizer;
import java.util.Optional;
import org.attestry.identity.project.Actor;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;
import org.attestry.kernel.json.StrictJson;
import org.attestry.server.page.Form;
import org.attestry.server.page.Here;
import org.attestry.server.page.Show;
import org.attestry.server.page.Visitor;
import org.attestry.types.catalogue.CredentialType;
import org.attestry.types.catalogue.TypeIntake;
import org.attestry.types.catalogue.Types;
import org.attestry.types.catalogue.Yaml;
import org.attestry.types.envelope.Envelope;
import org.attestry.types.form.Blueprint;

/** Makes a type: built field by field, or imported. */
@Named
@RequestScoped
public class NewTypePage {

  private final Types types;
  private final TypeIntake intake;
  private final SchemaDraft draft;
  private final Visitor visitor;
  private final Form form;
  private final Here here;
  private final Show show;

  @Inject
  NewTypePage(
      Types types,
      TypeIntake intake,
      SchemaDraft draft,
      Visitor visitor,
      Form form,
      Here here,
      Show show) {
    this.types = types;
    this.intake = intake;
    this.draft = draft;
    this.visitor = visitor;
    this.form = form;
    this.here = here;
    this.show = show;
  }

  public String getPreview() {
    try {
      return show.pretty(built());
    } catch (Failure unfinished) {
      return unfinished.getMessage();
    }
  }

  public void build() {
    form.attempt(
        () -> {
          Field fields = form.fields();
          fields.get("title").required().line(100);
          fields.finish();
          if (draft.specs().isEmpty()) {
            throw Failure.invalid("Give the type at least one field");
          }
          String name =
              Normalizer.normalize(Envelope.pascalCase(form.text("title")), Normalizer.Form.NFD)
                  .replaceAll("[^A-Za-z0-9]", "");
          save(name, built());
        });
  }

  public void importSchema() throws IOException {
    Optional<InputStream> file = here.upload();
    byte[] given =
        file.isPresent()
            ? file.get().readNBytes(StrictJson.MAX_BYTES + 1)
            : form.text("json").getBytes(UTF_8);
    form.attempt(
        () -> {
          if (form.text("$id").isBlank() == (given.length == 0)) {
            throw Failure.invalid("Give exactly one of an address, a file and a pasted text");
          }
          save(
              form.text("name").strip(),
              given.length == 0
                  ? Documents.object().add("$id", form.text("$id").strip()).build()
                  : Documents.findObject(Yaml.orJson(given))
                      .orElseThrow(
                          () -> Failure.invalid("Expected a JSON Schema or a field list")));
        });
  }

  private JsonObject built() {
    return Blueprint.schema(form.text("title").strip(), form.text("description"), draft.specs());
  }

  private void save(String name, JsonObject definition) {
    Actor editor = visitor.editor();
    CredentialType type =
        name.isEmpty()
            ? types.add(editor, intake.readUnnamed(editor.project(), definition), definition)
            : types.put(editor, name, definition);
    form.done("The type is saved. Next, make a template from it.", "", "type?id=" + type.id());
  }
}
