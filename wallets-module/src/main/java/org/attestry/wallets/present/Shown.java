package org.attestry.wallets.present;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonValue;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.attestry.formats.codec.Members;
import org.attestry.formats.model.Moments;
import org.attestry.formats.verify.Verdict;
import org.attestry.identity.project.ProjectId;
import org.attestry.issuance.credential.CredentialId;
import org.attestry.issuance.verify.Report;
import org.attestry.kernel.json.Documents;
import org.attestry.templates.template.TemplateId;
import org.attestry.types.envelope.Envelope;
import org.attestry.wallets.copy.WalletFormat;
import org.attestry.wallets.dcql.CredentialQuery;
import org.attestry.wallets.facts.Questionnaire;

/**
 * A credential that has passed every check, as the answer to one query.
 *
 * @param claims those that were asked for, in the places that the query's paths name
 * @param template its own, if it was issued here
 * @param records those of this server that it rests on, by which erasure finds the result
 */
record Shown(
    CredentialQuery query,
    Verdict verdict,
    Report report,
    JsonObject claims,
    Optional<TemplateId> template,
    List<CredentialId> records) {
  /** A W3C credential's claims are its subject's; what else was asked of it stands apart. */
  JsonObject json() {
    JsonObjectBuilder json =
        Documents.object()
            .add("format", query.format().toString())
            .add("issuer", verdict.issuer().orElse(""))
            .add("issuedHere", report.verdict().issuedHere());
    template.ifPresent(id -> json.add("templateId", id.toString()));
    report.issuerName().ifPresent(name -> json.add("issuerName", name));
    if (!query.format().isW3c()) {
      return json.add("claims", claims).build();
    }
    json.add("claims", claims.getOrDefault(Envelope.SUBJECT, JsonValue.EMPTY_JSON_OBJECT));
    JsonObject envelope = Members.without(claims, Envelope.SUBJECT);
    return (envelope.isEmpty() ? json : json.add("envelope", envelope)).build();
  }

  Questionnaire.Answer answer(Instant now) {
    ProjectId issuer =
        report
            .verdict()
            .project()
            .orElseGet(
                () ->
                    new ProjectId(
                        UUID.nameUUIDFromBytes(verdict.issuer().orElse("").getBytes(UTF_8))));
    Instant issued =
        Documents.find(verdict.document(), "iat")
            .flatMap(Moments::read)
            .or(verdict::validFrom)
            .orElse(now);
    return new Questionnaire.Answer(
        query.id(),
        claims,
        documentOf(query.format(), verdict),
        issuer,
        issued,
        verdict.validUntil());
  }

  /** What a query's paths start from. */
  static JsonObject documentOf(WalletFormat format, Verdict verdict) {
    return format == WalletFormat.MDOC
        ? verdict.claims().asJsonObject()
        : verdict.documentInPlace();
  }
}
