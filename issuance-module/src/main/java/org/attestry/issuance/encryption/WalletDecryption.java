package org.attestry.issuance.encryption;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import jakarta.persistence.EntityManager;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Duration;
import java.util.HexFormat;
import org.attestry.identity.ethereum.Address;
import org.attestry.identity.ethereum.Signature;
import org.attestry.identity.holder.Holders;
import org.attestry.identity.project.Actor;
import org.attestry.issuance.credential.CredentialDisclosed;
import org.attestry.issuance.credential.CredentialId;
import org.attestry.issuance.credential.Credentials;
import org.attestry.issuance.credential.StoredCredential;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.sealing.Sealer;
import org.attestry.kernel.storage.Ids;
import org.attestry.kernel.time.MinutePassed;
import org.web3j.crypto.Sign;

/**
 * Decrypts a credential for its subject, who signs the ciphertext and a nonce with their wallet.
 */
@Singleton
public class WalletDecryption {
  private static final Duration NONCE_LIFE = Duration.ofMinutes(10);

  private final EntityManager entities;
  private final Credentials credentials;
  private final Holders holders;
  private final Encryption encryption;
  private final Sealer sealer;
  private final Event<CredentialDisclosed> disclosed;
  private final Clock clock;

  @Inject
  WalletDecryption(
      EntityManager entities,
      Credentials credentials,
      Holders holders,
      Encryption encryption,
      Sealer sealer,
      Event<CredentialDisclosed> disclosed,
      Clock clock) {
    this.entities = entities;
    this.credentials = credentials;
    this.holders = holders;
    this.encryption = encryption;
    this.sealer = sealer;
    this.disclosed = disclosed;
    this.clock = clock;
  }

  /** A holder's request. */
  public record Proof(
      Address wallet, CredentialId credential, String payload, String nonce, Signature signature) {}

  @Transactional
  public String newNonce(Address wallet) {
    String nonce = HexFormat.of().formatHex(Ids.randomBytes(16));
    entities
        .createNativeQuery("insert into wallet_nonce (id, expires_at) values (?, ?)")
        .setParameter(1, idOf(wallet, nonce))
        .setParameter(2, clock.instant().plus(NONCE_LIFE).toEpochMilli())
        .executeUpdate();
    return nonce;
  }

  @Transactional
  public JsonObject decrypt(Actor caller, Proof proof) {
    byte[] digest = Sign.getEthereumMessageHash((proof.payload() + proof.nonce()).getBytes(UTF_8));
    if (proof.signature().signerOf(digest).filter(proof.wallet()::equals).isEmpty()) {
      throw Failure.of(
          Failure.Kind.FORBIDDEN,
          "The signature is not this address's, over the payload followed by the nonce");
    }
    spend(proof.wallet(), proof.nonce());
    StoredCredential stored =
        credentials
            .find(proof.credential())
            .filter(found -> found.isHeldBy(holders.lookup(proof.wallet())))
            .orElseThrow(
                () ->
                    Failure.of(
                        Failure.Kind.FORBIDDEN,
                        "This address is not the subject of a credential with that id"));
    JsonObject credential =
        encryption
            .decrypt(stored.id(), proof.payload())
            .orElseThrow(
                () ->
                    Failure.invalid(
                        "/encryptedCredential/payload",
                        "is not the ciphertext of this credential"));
    disclosed.fire(new CredentialDisclosed(caller.in(stored.project()), stored.id()));
    return credential;
  }

  @Transactional
  void forgetOldNonces(@Observes MinutePassed tick) {
    entities
        .createNativeQuery("delete from wallet_nonce where expires_at < ?")
        .setParameter(1, tick.now().toEpochMilli())
        .executeUpdate();
  }

  private void spend(Address wallet, String nonce) {
    int spent =
        entities
            .createNativeQuery("delete from wallet_nonce where id = ? and expires_at > ?")
            .setParameter(1, idOf(wallet, nonce))
            .setParameter(2, clock.millis())
            .executeUpdate();
    if (spent == 0) {
      throw Failure.invalid("/nonce", "is used, too old, or not this address's; ask for a new one");
    }
  }

  private String idOf(Address wallet, String nonce) {
    return sealer.keyedHex("wallet-nonce", wallet.lowerCase() + nonce);
  }
}
