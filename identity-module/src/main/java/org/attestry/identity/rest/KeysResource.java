package org.attestry.identity.rest;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.bind.annotation.JsonbPropertyOrder;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.SecurityContext;
import jakarta.ws.rs.core.UriInfo;
import java.util.List;
import java.util.UUID;
import org.attestry.identity.access.ApiKey;
import org.attestry.identity.access.ApiKeys;
import org.attestry.identity.access.Caller;
import org.attestry.identity.access.KeySpec;
import org.attestry.identity.access.KeyText;
import org.attestry.identity.access.Scope;
import org.attestry.kernel.rest.Answers;
import org.attestry.kernel.rest.Creations;
import org.attestry.kernel.rest.JsonBody;
import org.attestry.kernel.rest.QueryString;
import org.attestry.kernel.time.Timestamps;
import org.jspecify.annotations.Nullable;

/** A project's API keys. */
@Path("v1-alpha1/keys")
@Singleton
public class KeysResource {
  private final ApiKeys keys;
  private final Creations creations;

  @Inject
  KeysResource(ApiKeys keys, Creations creations) {
    this.keys = keys;
    this.creations = creations;
  }

  /** A key on the wire; {@code apiKey} is there only in the answer that creates it. */
  @JsonbPropertyOrder({"id", "name", "apiKey", "scopes", "browser", "createdAt"})
  public record KeyAnswer(
      UUID id,
      String name,
      @Nullable String apiKey,
      List<String> scopes,
      boolean browser,
      String createdAt) {
    static KeyAnswer of(ApiKey key, @Nullable String text) {
      KeySpec spec = key.spec();
      return new KeyAnswer(
          key.id(),
          spec.name(),
          text,
          spec.scopes().stream().map(Scope::toString).toList(),
          spec.browser(),
          Timestamps.format(key.createdAt()));
    }
  }

  @POST
  @Access(Scope.ADMIN)
  public Response create(
      @Context SecurityContext security, @Context HttpHeaders headers, JsonBody body) {
    Caller caller = Callers.of(security);
    KeySpec spec = ApiKeys.read(body.fields());
    // Before the replay, which would otherwise hand a stronger key's answer to a weaker one.
    caller.requireAll(spec.scopes());
    return creations.create(
        new Creations.Call(caller.project().value(), "keys", headers, body),
        () -> KeyText.generate(spec.browser()),
        text -> KeyAnswer.of(keys.create(caller.actor(), spec, text), text.reveal()));
  }

  @GET
  @Access(Scope.ADMIN)
  public Response list(@Context SecurityContext security, @Context UriInfo uri) {
    return Answers.page(
        keys.list(Callers.of(security).project(), QueryString.page(uri))
            .map(key -> KeyAnswer.of(key, null)));
  }

  @DELETE
  @Path("{id}")
  @Access(Scope.ADMIN)
  public Response delete(@Context SecurityContext security, @PathParam("id") String id) {
    Caller caller = Callers.of(security);
    return Answers.ok(
        KeyAnswer.of(
            keys.delete(caller.actor(), id, key -> caller.requireAll(key.spec().scopes())), null));
  }
}
