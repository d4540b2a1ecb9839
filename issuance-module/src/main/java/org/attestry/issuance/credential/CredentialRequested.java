package org.attestry.issuance.credential;

import org.attestry.templates.template.Template;

/** A request was stored that still has to be signed. */
public record CredentialRequested(CredentialId id, Template template) {}
