package org.attestry.issuance.token;

import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.persistence.EntityManager;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import org.attestry.issuance.credential.CredentialErased;
import org.attestry.issuance.credential.CredentialSigned;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.sealing.Sealer;
import org.attestry.kernel.settings.Settings;
import org.attestry.templates.template.Keeping;
import org.attestry.templates.template.Template;
import org.attestry.templates.template.Templates;
import org.attestry.types.catalogue.Types;
import org.web3j.crypto.Hash;

/** Keeps the files that {@code contractURI} and {@code tokenURI} name. */
@Singleton
public class TokenFiles {

  private final EntityManager entities;
  private final Templates templates;
  private final Types types;
  private final Sealer sealer;
  private final URI baseUrl;

  @Inject
  TokenFiles(
      EntityManager entities, Templates templates, Types types, Sealer sealer, Settings settings) {
    this.entities = entities;
    this.templates = templates;
    this.types = types;
    this.sealer = sealer;
    this.baseUrl = settings.baseUrl();
  }

  /** Stores a contract's file, and gives its hash. */
  public byte[] describe(Template template) {
    Keeping keeping = template.keeping();
    JsonObjectBuilder credentials =
        Documents.object()
            .add(
                "type",
                Documents.array()
                    .add("VerifiableCredential")
                    .add(types.get(template.spec().type()).definition().envelope().typeName()))
            .add("issuerDid", templates.issuerOf(template).value())
            // Crossmint's SDK asks its own base URL only if this holds the word "crossmint".
            .add(
                "credentialsEndpoint",
                keeping.endpoint().orElse(baseUrl + "/api/v1-alpha1/nfts#crossmint"))
            .add("encryption", Documents.object().add("type", keeping.encryption()));
    return store(
        template.id().value(),
        TokenMetadata.display(template)
            .add("templateId", template.id().toString())
            .add("credentialMetadata", credentials)
            .build());
  }

  /** Stores a token's file, and gives its hash. */
  public byte[] describe(CredentialSigned signed) {
    return store(signed.id().value(), TokenMetadata.of(signed));
  }

  public Optional<byte[]> content(String cid) {
    return Optional.of(cid)
        .filter(text -> text.matches("[a-z2-7]{59}"))
        .map(name -> entities.find(TokenFile.class, name))
        .map(file -> file.content(sealer));
  }

  Map<UUID, JsonObject> of(List<UUID> subjects) {
    return subjects.isEmpty()
        ? Map.of()
        : entities
            .createQuery(
                "select f from TokenFile f where f.subjectId in :subjects", TokenFile.class)
            .setParameter("subjects", subjects)
            .getResultList()
            .stream()
            .collect(
                Collectors.toMap(
                    TokenFile::subject, file -> Documents.parse(file.content(sealer))));
  }

  void erase(@Observes CredentialErased erased) {
    entities
        .createQuery("delete from TokenFile f where f.subjectId = :subject")
        .setParameter("subject", erased.id().value())
        .executeUpdate();
  }

  private byte[] store(UUID subject, JsonObject file) {
    byte[] content = Documents.bytes(file);
    entities.persist(new TokenFile(subject, content, sealer));
    return Hash.sha256(content);
  }
}
