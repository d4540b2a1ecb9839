package org.attestry.identity.rest;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonValue;
import jakarta.json.bind.annotation.JsonbPropertyOrder;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.SecurityContext;
import java.util.Map;
import java.util.Optional;
import org.attestry.identity.access.Caller;
import org.attestry.identity.access.Scope;
import org.attestry.identity.ethereum.Address;
import org.attestry.identity.signing.KeyStatus;
import org.attestry.identity.signing.SigningKey;
import org.attestry.identity.signing.SigningKeys;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Field;
import org.attestry.kernel.json.Words;
import org.attestry.kernel.rest.Answers;
import org.attestry.kernel.rest.Creations;
import org.attestry.kernel.rest.JsonBody;
import org.attestry.kernel.storage.Page;
import org.attestry.kernel.time.Timestamps;

/** A project's custodial keys. */
@Path("v1-alpha1/project/signing-keys")
@Singleton
public class SigningKeysResource {

  private final SigningKeys keys;
  private final Creations creations;

  @Inject
  SigningKeysResource(SigningKeys keys, Creations creations) {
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
    return Answers.page(
        new Page<>(keys.all(Callers.of(security).project()), Optional.empty())
            .map(SigningKeyAnswer::of));
  }

  @POST
  @Access(Scope.ADMIN)
  public Response rotate(@Context SecurityContext security, @Context HttpHeaders headers) {
    Caller caller = Callers.of(security);
    return creations.create(
        new Creations.Call(
            caller.project().value(),
            "signing keys",
            headers,
            new JsonBody(JsonValue.EMPTY_JSON_OBJECT)),
        caller::actor,
        actor -> SigningKeyAnswer.of(keys.rotate(actor)));
  }

  @PATCH
  @Path("{address}")
  @Access(Scope.ADMIN)
  public Response compromise(
      @Context SecurityContext security, @PathParam("address") String address, JsonBody body) {
    Field fields = body.fields().only("status");
    fields.get("status").required().choice(Map.of("compromised", KeyStatus.COMPROMISED));
    fields.finish();
    return Answers.ok(
        SigningKeyAnswer.of(
            keys.compromise(
                Callers.of(security).actor(),
                Failure.at("/address", () -> Address.parse(address)))));
  }
}
