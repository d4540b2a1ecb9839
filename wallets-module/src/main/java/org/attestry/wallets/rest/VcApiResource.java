package org.attestry.wallets.rest;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.SecurityContext;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.attestry.identity.access.Caller;
import org.attestry.identity.access.Scope;
import org.attestry.identity.rest.Access;
import org.attestry.identity.rest.Callers;
import org.attestry.issuance.rest.VerificationResource;
import org.attestry.issuance.verify.Check;
import org.attestry.issuance.verify.Examiner;
import org.attestry.issuance.verify.Report;
import org.attestry.issuance.verify.Verdict;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;
import org.attestry.kernel.rest.Answers;
import org.attestry.kernel.rest.JsonBody;
import org.attestry.wallets.vcapi.FreeIssuer;
import org.attestry.wallets.verify.Examinations;

/** The W3C's VC-API. Unlike our own verifier, it answers 400 for what is not valid. */
@Path("vc")
@Singleton
public class VcApiResource {
  private static final String CREDENTIAL = "verifiableCredential";

  private final FreeIssuer issuer;
  private final Examinations examinations;

  @Inject
  VcApiResource(FreeIssuer issuer, Examinations examinations) {
    this.issuer = issuer;
    this.examinations = examinations;
  }

  /** It can sign what no template allows, so it takes the right to make templates too. */
  @POST
  @Path("credentials/issue")
  @Access(Scope.CREATE)
  public Response issue(@Context SecurityContext security, JsonBody body) {
    Caller caller = Callers.of(security);
    if (!caller.scopes().contains(Scope.CREATE_TEMPLATES)) {
      throw Failure.of(
          Failure.Kind.FORBIDDEN,
          "This route needs a key with the scope " + Scope.CREATE_TEMPLATES + " as well");
    }
    return Answers.created(
        Answers.ok(
            Documents.object()
                .add(CREDENTIAL, issuer.issue(caller.actor(), body.fields()))
                .build()));
  }

  @POST
  @Path("credentials/derive")
  @Access(value = Scope.READ, browser = true)
  public Response derive(JsonBody body) {
    return Answers.created(
        Answers.ok(Documents.object().add(CREDENTIAL, issuer.derive(body.fields())).build()));
  }

  @POST
  @Path("credentials/verify")
  @Access(value = Scope.READ, browser = true)
  public Response verifyCredential(@Context SecurityContext security, JsonBody body) {
    return verify(Callers.of(security), body, CREDENTIAL);
  }

  @POST
  @Path("presentations/verify")
  @Access(value = Scope.READ, browser = true)
  public Response verifyPresentation(@Context SecurityContext security, JsonBody body) {
    return verify(Callers.of(security), body, "verifiablePresentation");
  }

  private Response verify(Caller caller, JsonBody body, String member) {
    Field fields = body.fields();
    JsonValue given = VerificationResource.credentialIn(body, fields, member);
    Examiner.Asker asker = VerificationResource.askerIn(caller, fields.get("options"));
    fields.finish();
    Report report = examinations.examineStrictly(asker, given);
    boolean misplaced = report.credentials().isPresent() == member.equals(CREDENTIAL);
    Optional<String> error =
        report
            .error()
            .or(
                () ->
                    Optional.of("Unsupported Format: this is not a " + member)
                        .filter(any -> misplaced));
    JsonObject answer =
        Documents.object(VerificationResource.answer(report))
            .remove("isValid")
            .remove("error")
            .add("verified", error.isEmpty())
            .add("checks", Documents.array(passed(report.verdict())))
            .add("warnings", Documents.array())
            .add("errors", Documents.array(error.stream().toList()))
            .build();
    return Response.fromResponse(Answers.ok(answer))
        .status(error.isEmpty() ? Response.Status.OK : Response.Status.BAD_REQUEST)
        .build();
  }

  /** The checks that were made and passed, under the VC-API's names. */
  private static List<String> passed(Verdict verdict) {
    return Stream.of(
            Map.entry("proof", verdict.proof()),
            Map.entry("credentialSchema", verdict.schema()),
            Map.entry("credentialStatus", verdict.status()))
        .filter(check -> check.getValue().outcome() == Check.Outcome.PASSED)
        .map(Map.Entry::getKey)
        .toList();
  }
}
