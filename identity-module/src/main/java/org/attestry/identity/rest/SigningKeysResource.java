package org.attestry.identity.rest;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.inject.Inject;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;
import jakarta.json.JsonValue;
import jakarta.json.bind.annotation.JsonbPropertyOrder;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.SecurityContext;
import jakarta.ws.rs.core.UriInfo;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.attestry.identity.access.Caller;
import org.attestry.identity.access.Scope;
import org.attestry.identity.ethereum.Address;
import org.attestry.identity.project.ProjectId;
import org.attestry.identity.signing.KeyStatus;
import org.attestry.identity.signing.OtherKeys;
import org.attestry.identity.signing.SigningKey;
import org.attestry.identity.signing.SigningKeys;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;
import org.attestry.kernel.json.StrictJson;
import org.attestry.kernel.json.Words;
import org.attestry.kernel.rest.Answers;
import org.attestry.kernel.rest.Creations;
import org.attestry.kernel.rest.JsonBody;
import org.attestry.kernel.storage.Page;
import org.attestry.kernel.time.Timestamps;

/** A project's custodial keys: those on secp256k1, or with a {@code kind} the others. */
@Path("v1-alpha1/project/signing-keys")
@Singleton
public class SigningKeysResource {

  private static final String KIND = "kind";

  @Context private UriInfo uri;
  @Context private HttpServletRequest request;

  private final SigningKeys keys;
  private final Provider<OtherKeys> others;
  private final Creations creations;

  @Inject
  SigningKeysResource(SigningKeys keys, Provider<OtherKeys> others, Creations creations) {
    this.others = others;
    this.keys = keys;
    this.creations = creations;
  }

  /** A key on the wire. */
  @JsonbPropertyOrder({"address", "status", "createdAt"})
  public record SigningKeyAnswer(String address, String status, String createdAt) {
    static SigningKeyAnswer of(SigningKey key) {
      return new SigningKeyAnswer(
          key.address().toString(), Words.of(key.status()), Timestamps.format(key.createdAt()));
    }
  }

  @GET
  @Access(Scope.ADMIN)
  public Response list(@Context SecurityContext security) {
    ProjectId project = Callers.of(security).project();
    List<?> listed =
        otherKind(JsonValue.EMPTY_JSON_OBJECT)
            .<List<?>>map(kind -> others.get().shown(project, kind))
            .orElseGet(() -> keys.all(project).stream().map(SigningKeyAnswer::of).toList());
    return Answers.page(new Page<>(listed, Optional.empty()));
  }

  @POST
  @Access(Scope.ADMIN)
  public Response rotate(@Context SecurityContext security, @Context HttpHeaders headers) {
    Caller caller = Callers.of(security);
    Optional<String> kind = otherKind(optionalBody());
    return creations.create(
        new Creations.Call(
            caller.project().value(),
            "signing keys" + kind.map(" "::concat).orElse(""),
            headers,
            new JsonBody(JsonValue.EMPTY_JSON_OBJECT)),
        caller::actor,
        actor ->
            kind.isPresent()
                ? others.get().rotate(actor, kind.get())
                : SigningKeyAnswer.of(keys.rotate(actor)));
  }

  @PATCH
  @Path("{address}")
  @Access(Scope.ADMIN)
  public Response compromise(
      @Context SecurityContext security, @PathParam("address") String address, JsonBody body) {
    Field fields = body.fields().only("status", KIND);
    fields.get("status").required().choice(Map.of("compromised", KeyStatus.COMPROMISED));
    fields.finish();
    if (address.matches("(did:key:)?z\\w+")) {
      return Answers.ok(others.get().compromise(Callers.of(security).actor(), address));
    }
    return Answers.ok(
        SigningKeyAnswer.of(
            keys.compromise(
                Callers.of(security).actor(),
                Failure.at("/address", () -> Address.parse(address)))));
  }

  /** From the body or the query; empty for secp256k1. */
  private Optional<String> otherKind(JsonValue body) {
    return Documents.find(body, KIND)
        .filter(kind -> !JsonValue.NULL.equals(kind))
        .map(kind -> Documents.findText(kind).orElseGet(kind::toString))
        .or(() -> Optional.ofNullable(uri.getQueryParameters().getFirst(KIND)))
        .filter(kind -> !kind.equalsIgnoreCase("secp256k1"));
  }

  /** A rotation needs no body, and one that says nothing of a kind is passed over. */
  private JsonValue optionalBody() {
    try {
      byte[] body = request.getInputStream().readNBytes(StrictJson.MAX_BYTES + 1);
      return new String(body, UTF_8).contains(KIND)
          ? StrictJson.read(body)
          : JsonValue.EMPTY_JSON_OBJECT;
    } catch (IOException e) {
      throw Failure.invalid("the body ended before its announced length");
    }
  }
}
