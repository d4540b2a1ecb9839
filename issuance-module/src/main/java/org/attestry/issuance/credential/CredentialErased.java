package org.attestry.issuance.credential;

/** A credential's claims and holder are gone, and no copy of them may stay. */
public record CredentialErased(CredentialId id) {}
