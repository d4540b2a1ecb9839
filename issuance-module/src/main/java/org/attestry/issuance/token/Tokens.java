package org.attestry.issuance.token;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import jakarta.persistence.EntityManager;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.attestry.identity.ethereum.Address;
import org.attestry.identity.ethereum.Chain;
import org.attestry.identity.holder.Holders;
import org.attestry.issuance.credential.Credentials;
import org.attestry.issuance.credential.StoredCredential;
import org.attestry.issuance.issue.Nft;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.templates.contract.Contracts;
import org.attestry.templates.template.Templates;

/** Finds the tokens that this server has minted. All that it tells is public on the chain. */
@Singleton
public class Tokens {

  private final EntityManager entities;
  private final Credentials credentials;
  private final Templates templates;
  private final Contracts contracts;
  private final Holders holders;
  private final TokenFiles files;

  @Inject
  Tokens(
      EntityManager entities,
      Credentials credentials,
      Templates templates,
      Contracts contracts,
      Holders holders,
      TokenFiles files) {
    this.entities = entities;
    this.credentials = credentials;
    this.templates = templates;
    this.contracts = contracts;
    this.holders = holders;
    this.files = files;
  }

  /** A token in a wallet. */
  public record Held(Nft nft, JsonObject metadata) {}

  /** The credential of {@code <chain>:<contract>:<token id>}. */
  public Optional<StoredCredential> locate(String locator) {
    String[] parts = locator.split(":", -1);
    if (parts.length != 3 || !parts[0].matches("[\\w-]+") || !parts[2].matches("\\d{1,78}")) {
      throw Failure.invalid(
          "/locator",
          "expected <chain>:<contract address>:<token id>, got " + Documents.quote(locator));
    }
    var tokenId = new BigInteger(parts[2]);
    return contracts
        .at(parts[0], Failure.at("/locator", () -> Address.parse(parts[1])))
        .filter(template -> tokenId.bitLength() < Long.SIZE)
        .flatMap(template -> credentials.withToken(template, tokenId.longValue()));
  }

  /** A wallet's tokens that are not revoked, oldest first. */
  public List<Held> heldBy(Chain chain, Address wallet, int skip, int limit) {
    List<StoredCredential> held =
        entities
            .createQuery(
                "select c from StoredCredential c, Contract k where c.holderLookup = :holder and k.templateId = c.templateId and k.chain = :chain"
                    + " and c.mintHash is not null and c.revokedAt is null order by c.id",
                StoredCredential.class)
            .setParameter("holder", holders.lookup(wallet))
            .setParameter("chain", chain.name())
            .setFirstResult(skip)
            .setMaxResults(limit)
            .getResultList();
    Map<UUID, JsonObject> metadata =
        files.of(held.stream().map(stored -> stored.id().value()).toList());
    return held.stream()
        .map(
            stored ->
                new Held(
                    new Nft(
                        chain,
                        contracts.addressOf(templates.get(stored.template())).orElseThrow(),
                        stored.tokenId().orElseThrow()),
                    metadata.getOrDefault(stored.id().value(), JsonValue.EMPTY_JSON_OBJECT)))
        .toList();
  }
}
