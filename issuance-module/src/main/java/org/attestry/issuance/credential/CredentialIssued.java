package org.attestry.issuance.credential;

import jakarta.json.JsonObject;
import org.attestry.templates.template.Template;

/** A credential was published. */
public record CredentialIssued(
    CredentialId id, Template template, Details details, JsonObject credential) {}
