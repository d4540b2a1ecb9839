package org.attestry.formats.jsonld;

import jakarta.json.JsonArray;
import jakarta.json.JsonArrayBuilder;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.ArrayDeque;
import java.util.Deque;
import org.attestry.formats.codec.Members;
import org.attestry.formats.source.DocumentSource;
import org.attestry.formats.source.Fetches;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;

/**
 * Puts the text of each foreign context in place of its URL. What comes out refers to pinned
 * contexts alone, so it can be processed with no network and cached by its content.
 */
final class Inlining {
  private static final String CONTEXT = "@context";
  private static final String IMPORT = "@import";
  private static final int MAX_URLS = 64;
  private static final int MAX_DEPTH = 16;

  private final Fetches fetches;
  private final Deque<String> open = new ArrayDeque<>();
  private int urls;

  private Inlining(Fetches fetches) {
    this.fetches = fetches;
  }

  static JsonValue of(JsonValue context, Fetches fetches) {
    return new Inlining(fetches).inline(context, 0);
  }

  private JsonValue inline(JsonValue context, int depth) {
    if (depth > MAX_DEPTH) {
      throw Failure.invalid("contexts are nested deeper than the limit of " + MAX_DEPTH);
    }
    if (context instanceof JsonArray items) {
      JsonArrayBuilder flat = Documents.array();
      for (JsonValue item : items) {
        if (item instanceof JsonArray) {
          throw Failure.invalid("a list of contexts holds another list");
        }
        Documents.findOneOrMany(inline(item, depth)).forEach(flat::add);
      }
      return flat.build();
    }
    if (context instanceof JsonString url) {
      count();
      return PinnedContexts.at(url.getString()).isPresent() ? url : remote(url.getString(), depth);
    }
    return context instanceof JsonObject terms ? definitions(terms, depth) : context;
  }

  private JsonValue remote(String reference, int depth) {
    String url = absolute(reference);
    if (open.contains(url)) {
      throw Failure.invalid("the context " + Fetches.shown(url) + " includes itself");
    }
    JsonValue content =
        PinnedContexts.at(url)
            .orElseGet(() -> fetches.json(url, DocumentSource.Kind.CONTEXT))
            .get(CONTEXT);
    if (content == null) {
      throw Failure.invalid("the document at " + Fetches.shown(url) + " has no @context");
    }
    open.push(url);
    JsonValue inlined =
        inline(
            content instanceof JsonObject terms ? Members.without(terms, "@base") : content,
            depth + 1);
    open.pop();
    return inlined;
  }

  private JsonObject definitions(JsonObject terms, int depth) {
    if (!terms.containsKey(IMPORT)
        && terms.values().stream().allMatch(term -> Documents.find(term, CONTEXT).isEmpty())) {
      return terms;
    }
    JsonObjectBuilder inlined = Documents.object();
    if (terms.containsKey(IMPORT)) {
      count();
      if (!(remote(Members.text(terms, IMPORT), depth) instanceof JsonObject imported)) {
        throw Failure.invalid("@import names a context that is not one object");
      }
      imported.forEach(inlined::add);
    }
    terms.forEach(
        (name, term) ->
            inlined.add(
                name,
                Documents.find(term, CONTEXT)
                    .map(scoped -> inline(scoped, depth + 1))
                    .<JsonValue>map(
                        scoped ->
                            Documents.object(term.asJsonObject()).add(CONTEXT, scoped).build())
                    .orElse(term)));
    return inlined.remove(IMPORT).build();
  }

  private String absolute(String reference) {
    String url;
    try {
      url =
          open.isEmpty() ? reference : new URI(open.peek()).resolve(new URI(reference)).toString();
    } catch (URISyntaxException e) {
      url = "";
    }
    if (!Members.isIri(url)) {
      throw Failure.invalid("expected the URL of a context, got " + Documents.quote(reference));
    }
    return url.split("#", 2)[0];
  }

  private void count() {
    if (++urls > MAX_URLS) {
      throw Failure.invalid("it names more than the limit of " + MAX_URLS + " contexts");
    }
  }
}
