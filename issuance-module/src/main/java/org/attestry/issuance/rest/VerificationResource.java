package org.attestry.issuance.rest;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import jakarta.json.bind.annotation.JsonbNillable;
import jakarta.json.bind.annotation.JsonbPropertyOrder;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.SecurityContext;
import java.util.Optional;
import org.attestry.identity.access.Scope;
import org.attestry.identity.project.ProjectId;
import org.attestry.identity.rest.Access;
import org.attestry.identity.rest.Callers;
import org.attestry.issuance.verify.Check;
import org.attestry.issuance.verify.Verdict;
import org.attestry.issuance.verify.Verifier;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;
import org.attestry.kernel.json.Words;
import org.attestry.kernel.rest.Answers;
import org.attestry.kernel.rest.JsonBody;
import org.jspecify.annotations.Nullable;

/** Verifies a credential. The answer is 200 whether it is valid or not. */
@Path("v1-alpha1/credentials/{route: verification/verify|verify}")
@Singleton
public class VerificationResource {
  private final Verifier verifier;

  @Inject
  VerificationResource(Verifier verifier) {
    this.verifier = verifier;
  }

  /** A verdict on the wire. */
  @JsonbNillable
  @JsonbPropertyOrder({"isValid", "error", "issuer", "issuedHere", "checks"})
  public record VerdictAnswer(
      boolean isValid,
      @Nullable String error,
      @Nullable String issuer,
      boolean issuedHere,
      Checks checks) {}

  /** The outcome of each check. */
  @JsonbPropertyOrder({"proof", "schema", "dates", "status"})
  public record Checks(String proof, String schema, String dates, String status) {}

  @POST
  @Access(value = Scope.READ, browser = true)
  public Response verify(@Context SecurityContext security, JsonBody body) {
    Field fields = body.fields();
    Optional<String> token =
        Documents.findText(body.json(), "credential").filter(Verifier::isToken);
    Optional<JsonObject> credential =
        token.isPresent() ? Optional.empty() : fields.get("credential").required().object();
    fields.finish();
    ProjectId asker = Callers.of(security).project();
    Verdict verdict =
        token
            .map(text -> verifier.verify(asker, text))
            .orElseGet(() -> verifier.verify(asker, credential.orElseThrow()));
    Optional<String> error = verdict.error();
    return Answers.ok(
        new VerdictAnswer(
            error.isEmpty(),
            error.orElse(null),
            verdict.issuer().orElse(null),
            verdict.issuedHere(),
            new Checks(
                word(verdict.proof()),
                word(verdict.schema()),
                word(verdict.dates()),
                word(verdict.status()))));
  }

  private static String word(Check check) {
    return Words.of(check.outcome());
  }
}
