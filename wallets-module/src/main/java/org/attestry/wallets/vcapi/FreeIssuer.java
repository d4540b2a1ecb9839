package org.attestry.wallets.vcapi;

import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.attestry.formats.codec.Sha;
import org.attestry.formats.integrity.Cryptosuite;
import org.attestry.formats.integrity.DataIntegrity;
import org.attestry.formats.key.Signer;
import org.attestry.formats.model.DataModel;
import org.attestry.formats.source.DocumentSource;
import org.attestry.identity.project.Actor;
import org.attestry.identity.project.Audited;
import org.attestry.identity.project.ProjectId;
import org.attestry.identity.signing.KeyStatus;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;
import org.attestry.wallets.key.IssuerKey;
import org.attestry.wallets.key.IssuerKeys;
import org.attestry.wallets.key.IssuerNames;
import org.attestry.wallets.key.KeyDocuments;
import org.attestry.wallets.key.KeyKind;
import org.attestry.wallets.verify.OutsideDocuments;

/**
 * Signs any valid credential whose issuer is one of the project's DIDs. It keeps only an audit row.
 */
@Singleton
public class FreeIssuer {
  private static final String CREDENTIAL = "/credential";

  private final IssuerKeys keys;
  private final IssuerNames names;
  private final OutsideDocuments documents;
  private final Event<CredentialSignedFreely> signed;
  private final Clock clock;

  @Inject
  FreeIssuer(
      IssuerKeys keys,
      IssuerNames names,
      OutsideDocuments documents,
      Event<CredentialSignedFreely> signed,
      Clock clock) {
    this.keys = keys;
    this.names = names;
    this.documents = documents;
    this.signed = signed;
    this.clock = clock;
  }

  /**
   * A credential was signed that no template governs.
   *
   * @param target the hash of the answer's credential in canonical JSON, since its id may be
   *     personal
   */
  public record CredentialSignedFreely(Actor actor, String target) implements Audited {}

  public JsonObject issue(Actor actor, Field body) {
    Optional<JsonObject> given = body.get("credential").required().object();
    Field options = body.get("options");
    Optional<Cryptosuite> asked = options.get("cryptosuite").parse(FreeIssuer::suite);
    Optional<List<String>> mandatory = pointers(options.get("mandatoryPointers"));
    body.finish();
    JsonObject credential = given.orElseThrow();
    DocumentSource source = documents.visit();
    Failure.at(
        CREDENTIAL,
        () -> {
          DataModel.requireIssuable(credential, source);
          return credential;
        });
    String issuer = DataModel.party(credential).orElse("");
    Optional<IssuerKey> named = keyNamedBy(actor.project(), issuer);
    Cryptosuite suite =
        asked.orElse(
            named.filter(key -> key.kind() == KeyKind.P_256).isPresent()
                ? Cryptosuite.ECDSA_RDFC_2019
                : Cryptosuite.EDDSA_RDFC_2022);
    DataIntegrity securer = new DataIntegrity(suite).reading(source);
    Signer signer = signer(actor.project(), issuer, named, suite);
    JsonObject secured =
        Failure.at(
                CREDENTIAL,
                () ->
                    mandatory
                        .map(securer::alwaysDisclosing)
                        .orElse(securer)
                        .secure(credential, signer, clock.instant()))
            .value()
            .asJsonObject();
    signed.fire(
        new CredentialSignedFreely(
            actor, "sha256:" + Sha.SHA_256.hex(Documents.text(Documents.sorted(secured)))));
    return secured;
  }

  /** What a holder shows of a credential with an ecdsa-sd-2023 base proof. It takes no key. */
  public JsonObject derive(Field body) {
    Optional<JsonObject> credential = body.get("verifiableCredential").required().object();
    Optional<List<String>> pointers = pointers(body.get("options").get("selectivePointers"));
    body.finish();
    return Failure.at(
        "/verifiableCredential",
        () ->
            DataIntegrity.derive(
                credential.orElseThrow(), pointers.orElse(List.of()), documents.visit()));
  }

  /** Empty for the project's did:web, under which any of its keys signs. */
  private Optional<IssuerKey> keyNamedBy(ProjectId project, String issuer) {
    if (issuer.startsWith("did:") && names.projectOf(issuer).equals(Optional.of(project))) {
      return Optional.empty();
    }
    return Optional.of(
        keys.all(project).stream()
            .filter(
                key ->
                    key.asserts()
                        && key.status() == KeyStatus.ACTIVE
                        && key.didKey().equals(issuer))
            .findFirst()
            .orElseThrow(
                () ->
                    Failure.invalid(
                        CREDENTIAL + "/issuer",
                        "expected this project's didWeb or one of its didKeys, which GET /project/issuer gives, got "
                            + Documents.quote(issuer))));
  }

  private Signer signer(
      ProjectId project, String issuer, Optional<IssuerKey> named, Cryptosuite suite) {
    IssuerKey key = named.orElseGet(() -> keys.active(project, KeyKind.of(suite)));
    if (key.kind() != KeyKind.of(suite)) {
      throw Failure.invalid(
          "/options/cryptosuite",
          "%s needs an issuer with the %s key".formatted(suite.label(), KeyKind.of(suite)));
    }
    return keys.open(key).named(KeyDocuments.multikeyId(issuer, key));
  }

  private static Optional<List<String>> pointers(Field list) {
    return Optional.of(
            list.items().stream().flatMap(pointer -> pointer.required().text().stream()).toList())
        .filter(any -> list.isPresent());
  }

  private static Cryptosuite suite(String label) {
    return Cryptosuite.labelled(label)
        .orElseThrow(
            () ->
                Failure.invalid(
                    Stream.of(Cryptosuite.values())
                        .map(Cryptosuite::label)
                        .collect(
                            Collectors.joining(
                                ", ", "expected one of ", ", got " + Documents.quote(label)))));
  }
}
