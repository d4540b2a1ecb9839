package org.attestry.issuance.rest;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.SecurityContext;
import java.util.Optional;
import org.attestry.identity.access.Scope;
import org.attestry.identity.ethereum.Address;
import org.attestry.identity.ethereum.Signature;
import org.attestry.identity.rest.Access;
import org.attestry.identity.rest.Callers;
import org.attestry.issuance.credential.CredentialId;
import org.attestry.issuance.encryption.WalletDecryption;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;
import org.attestry.kernel.rest.Answers;
import org.attestry.kernel.rest.JsonBody;

/** Lets a holder decrypt their credential by proving their wallet. */
@Path("v1-alpha1/credentials")
@Singleton
public class DecryptionResource {

  private final WalletDecryption decryption;

  @Inject
  DecryptionResource(WalletDecryption decryption) {
    this.decryption = decryption;
  }

  @POST
  @Path("auth/wallet")
  @Access(value = Scope.READ, browser = true)
  public Response challenge(JsonBody body) {
    Field fields = body.fields();
    Optional<Address> wallet = fields.get("address").required().parse(Address::parse);
    fields.finish();
    return Answers.ok(
        Documents.object().add("nonce", decryption.newNonce(wallet.orElseThrow())).build());
  }

  @POST
  @Path("decryption/decrypt")
  @Access(value = Scope.READ, browser = true)
  public Response decrypt(@Context SecurityContext security, JsonBody body) {
    Field fields = body.fields();
    Optional<Address> wallet = fields.get("address").required().parse(Address::parse);
    Field encrypted = fields.get("encryptedCredential").required();
    Optional<CredentialId> id =
        encrypted
            .get("id")
            .required()
            .parse(
                text ->
                    CredentialId.parse(text)
                        .orElseThrow(() -> Failure.invalid("expected a credential's id")));
    Optional<String> payload = encrypted.get("payload").required().text();
    Optional<String> nonce = fields.get("nonce").required().line(200);
    Optional<Signature> signature = fields.get("signature").required().parse(Signature::normalise);
    fields.finish();
    return Answers.ok(
        decryption.decrypt(
            Callers.of(security).actor(),
            new WalletDecryption.Proof(
                wallet.orElseThrow(),
                id.orElseThrow(),
                payload.orElseThrow(),
                nonce.orElseThrow(),
                signature.orElseThrow())));
  }
}
