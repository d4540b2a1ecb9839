package org.attestry.harness;

import jakarta.json.JsonObject;
import java.util.List;
import org.attestry.types.library.LibraryType;

/** Calls Verified's API as one project. */
public record Business(Client project) {
  public static final String PHONE = "+15035550142";
  public static final String EMAIL = "odile@example.com";

  public Client verified() {
    return project.withKey(null).with("Authorization", "Bearer " + project.key());
  }

  public String id() {
    return project.get("project").ok().getString("id");
  }

  public Business set(String settings, Object... arguments) {
    project.patch("project", settings, arguments).ok();
    return this;
  }

  /** An atomic item whose field is named after its type. */
  public static String item(String name, String value) {
    return "{'type': '%sCredential', 'data': {'%s': '%s'}}"
        .formatted(name, LibraryType.keyOf(name), value);
  }

  public Answer tryIssue(String whom, String... items) {
    return verified()
        .post("/api/credentials", "{%s, 'credentials': [%s]}", whom, String.join(", ", items));
  }

  public List<JsonObject> issueTo(String whom, String... items) {
    return tryIssue(whom, items)
        .created()
        .getJsonArray("credentials")
        .getValuesAs(JsonObject.class);
  }

  public List<JsonObject> issue(String... items) {
    return issueTo("'email': '" + EMAIL + "', 'phone': '" + PHONE + "'", items);
  }

  /** Asks about the usual phone, with further members. */
  public Answer ask(String more) {
    return verified()
        .post("/api/v2/1-click", "{'phone': '%s'%s}", PHONE, more.isEmpty() ? "" : ", " + more);
  }

  public JsonObject entity(String... requests) {
    return ask("'credentialRequests': [" + String.join(", ", requests) + "]")
        .created()
        .getJsonObject("identity");
  }

  public JsonObject values(String... requests) {
    return entity(requests).getJsonObject("credentials");
  }
}
