package org.attestry.templates.template;

import java.util.Optional;

/**
 * What wallets are to call a template's credentials, where the issuer has said so.
 *
 * @param vct the type of an SD-JWT VC
 * @param docType the type of an mdoc
 * @param namespace of the mdoc's claims
 */
public record WalletNames(
    Optional<String> vct, Optional<String> docType, Optional<String> namespace) {}
