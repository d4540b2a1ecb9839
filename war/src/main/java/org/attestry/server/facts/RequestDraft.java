package org.attestry.server.facts;

import jakarta.faces.view.ViewScoped;
import jakarta.inject.Named;
import jakarta.json.JsonArray;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.attestry.kernel.json.Documents;
import org.attestry.types.library.Library;
import org.attestry.types.library.LibraryType;

/** The requests in the request builder. */
@Named
@ViewScoped
public class RequestDraft implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final String LEFT_OUT = "out";

  private final ArrayList<Wish> wishes =
      new ArrayList<>(List.of(new Wish("FullNameCredential"), new Wish("BirthDateCredential")));

  /** One request, as it is being edited. */
  public static final class Wish implements Serializable {
    private static final long serialVersionUID = 1L;

    private final String type;
    private final HashMap<String, Object> choices = new HashMap<>(Map.of("mandatory", "no"));
    private final ArrayList<Wish> children = new ArrayList<>();

    Wish(String type) {
      this.type = type;
      Library.find(type)
          .ifPresent(
              known -> known.children().forEach(child -> children.add(new Wish(child.name()))));
    }

    public String getTitle() {
      return Library.find(type)
          .map(LibraryType::title)
          .orElse(type.substring(type.lastIndexOf(':') + 1));
    }

    public Map<String, Object> getChoices() {
      return choices;
    }

    public List<Wish> getChildren() {
      return children;
    }

    private JsonObject json() {
      JsonObjectBuilder request = Documents.object().add("type", type);
      if (!is("no")) {
        request.add("mandatory", String.valueOf(choices.get("mandatory")));
      }
      if (Boolean.TRUE.equals(choices.get("multi"))) {
        request.add("multi", true);
      }
      return (children.stream().allMatch(child -> child.is("no"))
              ? request
              : request.add("children", jsonOf(children)))
          .build();
    }

    private boolean is(String mandatory) {
      return mandatory.equals(choices.get("mandatory"));
    }
  }

  public List<Wish> getWishes() {
    return wishes;
  }

  public void add(String type) {
    if (!type.isEmpty() && wishes.stream().noneMatch(wish -> wish.type.equals(type))) {
      wishes.add(new Wish(type));
    }
  }

  public void remove(int index) {
    wishes.remove(index);
  }

  public JsonObject json() {
    return Documents.object().add("credentialRequests", jsonOf(wishes)).build();
  }

  private static JsonArray jsonOf(List<Wish> wishes) {
    return Documents.array(
        wishes.stream().filter(wish -> !wish.is(LEFT_OUT)).map(Wish::json).toList());
  }
}
