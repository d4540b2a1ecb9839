package org.attestry.issuance.issue;

import jakarta.json.JsonObject;
import java.time.Instant;
import java.util.Optional;
import org.attestry.identity.holder.Holder;

/**
 * A request for a credential, checked against the template's type.
 *
 * @param subject as it will be signed
 * @param metadata how the issuer wants the credential displayed
 */
public record IssueRequest(
    Holder holder,
    JsonObject subject,
    Optional<Instant> expiresAt,
    Optional<JsonObject> metadata) {}
