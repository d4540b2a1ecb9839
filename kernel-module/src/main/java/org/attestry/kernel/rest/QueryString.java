package org.attestry.kernel.rest;

import jakarta.json.JsonObjectBuilder;
import jakarta.ws.rs.core.UriInfo;
import java.util.Set;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;
import org.attestry.kernel.json.Place;
import org.attestry.kernel.storage.PageRequest;

/** Query parameters, read with the same rules and errors as the fields of a body. */
public final class QueryString {
  private QueryString() {}

  /** An empty parameter counts as absent. */
  public static Field of(UriInfo uri) {
    return of(uri, Set.of());
  }

  /** The same, except for safeguards, which an empty value must not switch off unnoticed. */
  public static Field of(UriInfo uri, Set<String> safeguards) {
    JsonObjectBuilder parameters = Documents.object();
    uri.getQueryParameters()
        .forEach(
            (name, values) -> {
              if (values.size() > 1) {
                throw Place.ROOT.member(name).invalid("this parameter is repeated; give it once");
              }
              values.stream()
                  .filter(value -> !value.isEmpty() || safeguards.contains(name))
                  .forEach(v -> parameters.add(name, v));
            });
    return Field.root(parameters.build());
  }

  /** For a list that has no parameters but those of paging. */
  public static PageRequest page(UriInfo uri) {
    Field query = of(uri);
    PageRequest page = PageRequest.read(query);
    query.finish();
    return page;
  }
}
