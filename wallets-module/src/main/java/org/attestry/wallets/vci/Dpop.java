package org.attestry.wallets.vci;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.Optional;
import org.attestry.formats.codec.Encodings;
import org.attestry.formats.codec.Sha;
import org.attestry.formats.key.VerifyingKey;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.storage.Transactions;
import org.attestry.kernel.ticket.Tickets;
import org.attestry.wallets.copy.HolderKey;
import org.attestry.wallets.oauth.OAuthError;

/** Checks the proofs of RFC 9449. It asks for no nonce of its own, on which some wallets fail. */
@Singleton
class Dpop {
  private final Tickets tickets;
  private final Transactions transactions;
  private final Clock clock;

  @Inject
  Dpop(Tickets tickets, Transactions transactions, Clock clock) {
    this.tickets = tickets;
    this.transactions = transactions;
    this.clock = clock;
  }

  /** The thumbprint of the key that the call proves, if it has a proof. That is then used up. */
  Optional<String> keyOf(Call call, Optional<String> accessToken) {
    return call.header("DPoP")
        .map(
            proof ->
                OAuthError.INVALID_DPOP_PROOF.covers(
                    "The DPoP proof", () -> check(call, proof, accessToken)));
  }

  private String check(Call call, String text, Optional<String> accessToken) {
    WalletJwt proof = WalletJwt.parse(text, clock, "dpop+jwt");
    VerifyingKey key =
        HolderKey.of(
                Documents.findObject(proof.token().header(), "jwk")
                    .orElseThrow(() -> Failure.invalid("its header has no jwk")))
            .key();
    proof.signedBy(key).fresh();
    if (!proof.text("htm").equals("POST")
        || !proof.text("htu").split("[?#]", 2)[0].equals(call.url())) {
      throw Failure.invalid("expected htm and htu to be POST and " + call.url());
    }
    if (accessToken
        .filter(token -> !Encodings.base64Url(Sha.SHA_256.of(token)).equals(proof.text("ath")))
        .isPresent()) {
      throw Failure.invalid("its ath is not the hash of the access token");
    }
    String id = key.thumbprint() + proof.required("jti");
    if (!transactions.call(() -> tickets.spend("dpop", id, proof.staleAt()))) {
      throw Failure.invalid("it has been used before");
    }
    return key.thumbprint();
  }
}
