package org.attestry.issuance.credential;

/** A credential got its row, whether it is signed yet or not. */
public record CredentialAdded(NewCredential credential) {}
