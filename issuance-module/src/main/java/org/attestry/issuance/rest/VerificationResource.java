package org.attestry.issuance.rest;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonValue;
import jakarta.json.bind.annotation.JsonbNillable;
import jakarta.json.bind.annotation.JsonbPropertyOrder;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.SecurityContext;
import jakarta.ws.rs.core.UriInfo;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.regex.Pattern;
import org.attestry.identity.access.Caller;
import org.attestry.identity.access.Scope;
import org.attestry.identity.rest.Access;
import org.attestry.identity.rest.Callers;
import org.attestry.issuance.verify.Check;
import org.attestry.issuance.verify.Examiner;
import org.attestry.issuance.verify.Report;
import org.attestry.issuance.verify.Verdict;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;
import org.attestry.kernel.json.Words;
import org.attestry.kernel.rest.Answers;
import org.attestry.kernel.rest.JsonBody;
import org.attestry.kernel.rest.QueryString;
import org.jspecify.annotations.Nullable;

/** Verifies a credential. The answer is 200 whether it is valid or not. */
@Path("v1-alpha1/credentials/{route: verification/verify|verify}")
@Singleton
public class VerificationResource {
  /** A token, a URL, JSON, XML or a long run of base64. */
  private static final Pattern NO_MERE_WORDS = Pattern.compile("[.:{<]|^[\\w-]{64}");

  private final Examiner examiner;

  @Inject
  VerificationResource(Examiner examiner) {
    this.examiner = examiner;
  }

  /** The members that every verdict on the wire starts with, for a Java client to read it into. */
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
    JsonValue credential = credentialIn(body, fields, "credential");
    Examiner.Asker asker = askerIn(Callers.of(security), fields);
    fields.finish();
    return Answers.ok(answer(examiner.examine(asker, credential)));
  }

  /** A file is the whole body, and a challenge or a domain is then in the query. */
  @POST
  @Consumes({
    "image/png",
    "image/svg+xml",
    "application/vc",
    "application/vp",
    "application/vc+jwt",
    "application/vp+jwt",
    "application/dc+sd-jwt",
    "application/vc+sd-jwt"
  })
  @Access(value = Scope.READ, browser = true)
  public Response verifyFile(
      @Context SecurityContext security,
      @Context HttpHeaders headers,
      @Context UriInfo uri,
      InputStream file) {
    if (headers.getMediaType() == null || headers.getMediaType().isWildcardSubtype()) {
      throw Failure.invalid(
          "/Content-Type", "expected the header to be application/json or a file's own type");
    }
    Field query = QueryString.of(uri);
    Examiner.Asker asker = askerIn(Callers.of(security), query);
    query.finish();
    try {
      return Answers.ok(answer(examiner.examine(asker, file)));
    } catch (IOException e) {
      throw Failure.invalid("the file did not arrive whole");
    }
  }

  /** An object or a text. The caller finishes the fields. */
  public static JsonValue credentialIn(JsonBody body, Field fields, String member) {
    JsonValue given = body.json().getOrDefault(member, JsonValue.NULL);
    boolean plausible =
        given instanceof JsonObject
            || Documents.findText(given).filter(NO_MERE_WORDS.asPredicate()).isPresent();
    if (fields.get(member).required().isPresent() && !plausible) {
      fields.get(member).refuse("expected an object or a token, got " + Documents.describe(given));
    }
    return given;
  }

  public static Examiner.Asker askerIn(Caller caller, Field options) {
    return new Examiner.Asker(
        caller.project(), options.get("challenge").text(2048), options.get("domain").text(2048));
  }

  public static JsonObject answer(Report report) {
    Verdict verdict = report.verdict();
    Optional<String> error = report.error();
    JsonObjectBuilder answer =
        Documents.object()
            .add("isValid", error.isEmpty())
            .add("error", orNull(error))
            .add("issuer", orNull(verdict.issuer()))
            .add("issuedHere", verdict.issuedHere())
            .add(
                "checks",
                Documents.object()
                    .add("proof", word(verdict.proof()))
                    .add("schema", word(verdict.schema()))
                    .add("dates", word(verdict.dates()))
                    .add("status", word(verdict.status())))
            .add("format", report.format())
            .add("trusted", report.trusted())
            .add("claims", report.claims());
    report.holder().ifPresent(holder -> answer.add("holder", holder));
    report
        .credentials()
        .ifPresent(
            held ->
                answer.add(
                    "credentials",
                    Documents.array(held.stream().map(VerificationResource::answer).toList())));
    return answer.build();
  }

  private static JsonValue orNull(Optional<String> text) {
    return text.<JsonValue>map(Documents::string).orElse(JsonValue.NULL);
  }

  private static String word(Check check) {
    return Words.of(check.outcome());
  }
}
