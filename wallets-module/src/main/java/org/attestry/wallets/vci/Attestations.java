package org.attestry.wallets.vci;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.security.cert.X509Certificate;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import org.attestry.formats.key.VerifyingKey;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.storage.Transactions;
import org.attestry.kernel.ticket.Tickets;
import org.attestry.wallets.copy.HolderKey;
import org.attestry.wallets.key.IssuerNames;
import org.attestry.wallets.oauth.OAuthError;
import org.attestry.wallets.oauth.Parameters;
import org.attestry.wallets.verify.CertifiedTokens;

/**
 * Checks what a wallet's provider says of the wallet and of its keys. A project that names no root
 * has nothing to judge them by, and outside HAIP lets them pass: they then earn a wallet nothing.
 */
@Singleton
class Attestations {
  private final CertifiedTokens certified;
  private final Tickets tickets;
  private final Transactions transactions;
  private final IssuerNames names;
  private final Clock clock;

  @Inject
  Attestations(
      CertifiedTokens certified,
      Tickets tickets,
      Transactions transactions,
      IssuerNames names,
      Clock clock) {
    this.certified = certified;
    this.tickets = tickets;
    this.transactions = transactions;
    this.names = names;
    this.clock = clock;
  }

  /** The client's id, from its attestation or else on its own word. Empty for an anonymous one. */
  Optional<String> clientOf(Call call, Parameters form) {
    Optional<String> attestation = call.header("OAuth-Client-Attestation");
    if (attestation.isEmpty()) {
      if (call.profile().haip()) {
        throw OAuthError.INVALID_CLIENT.because("This issuer demands a wallet attestation");
      }
      return form.find("client_id");
    }
    String client =
        OAuthError.INVALID_CLIENT.covers(
            "The wallet attestation", () -> attestedClient(call, attestation.get()));
    if (!form.find("client_id").orElse(client).equals(client)) {
      throw OAuthError.INVALID_CLIENT.because("client_id is not the sub of the wallet attestation");
    }
    return Optional.of(client);
  }

  /** A key attestation that has passed. Before 1.0 its type was spelt without the hyphen. */
  WalletJwt ofKeys(Call call, String text) {
    return vouched(
        call, WalletJwt.parse(text, clock, "key-attestation+jwt", "keyattestation+jwt").inDate());
  }

  private String attestedClient(Call call, String text) {
    WalletJwt attestation =
        vouched(call, WalletJwt.parse(text, clock, "oauth-client-attestation+jwt").expiring());
    VerifyingKey key =
        HolderKey.of(
                Documents.findObject(attestation.token().payload(), "cnf", "jwk")
                    .orElseThrow(() -> Failure.invalid("it has no cnf.jwk")))
            .key();
    String proof =
        call.header("OAuth-Client-Attestation-PoP")
            .orElseThrow(() -> Failure.invalid("it comes without OAuth-Client-Attestation-PoP"));
    WalletJwt possession =
        WalletJwt.parse(proof, clock, "oauth-client-attestation-pop+jwt")
            .signedBy(key)
            .addressedTo(call.issuer().url(names))
            .fresh();
    String id = key.thumbprint() + possession.required("jti");
    if (!transactions.call(() -> tickets.spend("client-proof", id, possession.staleAt()))) {
      throw Failure.invalid("its proof of possession has been used before");
    }
    return attestation.required("sub");
  }

  private WalletJwt vouched(Call call, WalletJwt attestation) {
    List<X509Certificate> roots = call.profile().attestationRoots();
    if (call.profile().haip() || !roots.isEmpty()) {
      certified.require(attestation.token(), roots);
    }
    return attestation;
  }
}
