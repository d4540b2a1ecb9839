package org.attestry.formats.x509;

import java.security.cert.X509Certificate;
import java.util.function.Predicate;

/**
 * A root certificate, and the issuers that a chain to it may prove: one for a project's own root,
 * and any but this server's for an outside one.
 */
public record TrustedRoot(X509Certificate certificate, Predicate<String> proves) {}
