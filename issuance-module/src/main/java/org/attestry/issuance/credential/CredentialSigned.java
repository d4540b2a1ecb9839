package org.attestry.issuance.credential;

import jakarta.json.JsonObject;
import org.attestry.templates.template.Template;

/** An anchored credential has its signature, and needs its token. */
public record CredentialSigned(
    CredentialId id, Template template, long tokenId, Details details, JsonObject credential) {}
