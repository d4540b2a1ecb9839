/** OpenID for Verifiable Credential Issuance 1.0, with its authorization server. */
@NullMarked
package org.attestry.wallets.vci;

import org.jspecify.annotations.NullMarked;
