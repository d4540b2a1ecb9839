package org.attestry.issuance.credential;

import org.attestry.templates.template.Template;

/** A credential was signed and stored. */
public record CredentialIssued(CredentialId id, Template template) {}
