package org.attestry.issuance.credential;

import org.attestry.templates.template.Template;

/** A request will get no signature, unless someone retries it. */
public record CredentialFailed(CredentialId id, Template template, String reason) {}
