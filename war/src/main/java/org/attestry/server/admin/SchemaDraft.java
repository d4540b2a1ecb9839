package org.attestry.server.admin;

import jakarta.faces.view.ViewScoped;
import jakarta.inject.Named;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.attestry.types.form.Blueprint;

/** The fields in the schema builder. */
@Named
@ViewScoped
public class SchemaDraft implements Serializable {
  private static final long serialVersionUID = 1L;

  private final ArrayList<Map<String, Object>> rows = new ArrayList<>(List.of(blank()));

  public List<Map<String, Object>> getRows() {
    return rows;
  }

  public List<Blueprint.Holds> getKinds() {
    return List.of(Blueprint.Holds.values());
  }

  public void add() {
    rows.add(blank());
  }

  public void remove(int index) {
    rows.remove(index);
  }

  /** Those that have a name. */
  public List<Blueprint.Spec> specs() {
    return rows.stream()
        .map(
            row ->
                new Blueprint.Spec(
                    text(row, "name"),
                    Blueprint.Holds.valueOf(text(row, "holds")),
                    Boolean.parseBoolean(text(row, "list")),
                    Boolean.parseBoolean(text(row, "required")),
                    text(row, "choices")))
        .filter(spec -> !spec.name().isBlank())
        .toList();
  }

  private static String text(Map<String, Object> row, String name) {
    return Objects.toString(row.get(name), "");
  }

  private static Map<String, Object> blank() {
    return new HashMap<>(Map.of("holds", Blueprint.Holds.TEXT.name(), "required", true));
  }
}
