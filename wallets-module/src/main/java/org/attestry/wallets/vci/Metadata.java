package org.attestry.wallets.vci;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonArray;
import jakarta.json.JsonArrayBuilder;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonValue;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.attestry.formats.integrity.Cryptosuite;
import org.attestry.formats.jsonld.PinnedContexts;
import org.attestry.identity.project.Projects;
import org.attestry.kernel.json.Documents;
import org.attestry.types.form.FormField;
import org.attestry.types.form.FormFields;
import org.attestry.wallets.copy.Card;
import org.attestry.wallets.copy.WalletFormat;
import org.attestry.wallets.key.IssuerNames;
import org.attestry.wallets.offer.Configuration;
import org.attestry.wallets.offer.CredentialIssuer;
import org.attestry.wallets.offer.Listings;
import org.attestry.wallets.offer.Offer;
import org.attestry.wallets.profile.Profile;
import org.attestry.wallets.profile.Profiles;

/** What a credential issuer and its authorization server say about themselves. */
@Singleton
public class Metadata {
  static final int BATCH_SIZE = 20;
  static final List<String> ALGORITHMS = List.of("ES256", "ES384", "EdDSA", "Ed25519");
  private static final int COSE_ES256 = -7;

  private final Listings listings;
  private final Profiles profiles;
  private final Projects projects;
  private final IssuerNames names;

  @Inject
  Metadata(Listings listings, Profiles profiles, Projects projects, IssuerNames names) {
    this.listings = listings;
    this.profiles = profiles;
    this.projects = projects;
    this.names = names;
  }

  public JsonObject ofIssuer(CredentialIssuer issuer) {
    Profile profile = profiles.of(issuer.project());
    JsonObjectBuilder configurations = Documents.object();
    for (Card card : listings.of(issuer.project())) {
      for (WalletFormat format : WalletFormat.all(profile)) {
        String id = new Configuration(card.key(), format).id();
        configurations.add(
            id, configuration(card, format, issuer.attested() || profile.haip()).add("scope", id));
      }
    }
    return Documents.object()
        .add("credential_issuer", issuer.url(names))
        .add("credential_endpoint", issuer.endpoint(names, "credential"))
        .add("nonce_endpoint", issuer.endpoint(names, "nonce"))
        .add("notification_endpoint", issuer.endpoint(names, "notification"))
        .add("batch_credential_issuance", Documents.object().add("batch_size", BATCH_SIZE))
        .add(
            "display",
            Documents.array()
                .add(Documents.object().add("name", projects.get(issuer.project()).name())))
        .add("credential_configurations_supported", configurations)
        .build();
  }

  public JsonObject ofAuthorizationServer(CredentialIssuer issuer) {
    boolean haip = profiles.of(issuer.project()).haip();
    String attestation = "attest_jwt_client_auth";
    return Documents.object()
        .add("issuer", issuer.url(names))
        .add("authorization_endpoint", names.page("wallet/authorize"))
        .add("pushed_authorization_request_endpoint", issuer.endpoint(names, "par"))
        .add("require_pushed_authorization_requests", true)
        .add("token_endpoint", issuer.endpoint(names, "token"))
        .add(
            "token_endpoint_auth_methods_supported",
            Documents.array(haip ? List.of(attestation) : List.of("none", attestation)))
        .add("client_attestation_signing_alg_values_supported", Documents.array(ALGORITHMS))
        .add("client_attestation_pop_signing_alg_values_supported", Documents.array(ALGORITHMS))
        .add("response_types_supported", Documents.array().add("code"))
        .add(
            "grant_types_supported",
            Documents.array().add(Tokens.AUTHORIZATION_CODE).add(Tokens.PRE_AUTHORIZED))
        .add("code_challenge_methods_supported", Documents.array().add("S256"))
        .add("authorization_details_types_supported", Documents.array().add(Wishes.DETAILS_TYPE))
        .add("authorization_response_iss_parameter_supported", true)
        .add("dpop_signing_alg_values_supported", Documents.array(ALGORITHMS))
        .add("pre-authorized_grant_anonymous_access_supported", !haip)
        .build();
  }

  /** The offer as a wallet reads it. */
  public JsonObject ofOffer(CredentialIssuer issuer, Offer offer) {
    JsonObjectBuilder grant = Documents.object();
    boolean ready = offer.grant() == Offer.Grant.PRE_AUTHORIZED;
    grant.add(
        ready ? "pre-authorized_code" : "issuer_state",
        offer.ticket().handle(offer.grant().name()));
    offer
        .txCode()
        .ifPresent(
            code ->
                grant.add(
                    "tx_code",
                    Documents.object().add("input_mode", "numeric").add("length", code.length())));
    return Documents.object()
        .add("credential_issuer", issuer.url(names))
        .add(
            "credential_configuration_ids",
            Documents.array(offer.configurations().stream().map(Configuration::id).toList()))
        .add(
            "grants",
            Documents.object()
                .add(ready ? Tokens.PRE_AUTHORIZED : Tokens.AUTHORIZATION_CODE, grant))
        .build();
  }

  private static JsonObjectBuilder configuration(Card card, WalletFormat format, boolean attested) {
    JsonObjectBuilder proof =
        Documents.object().add("proof_signing_alg_values_supported", Documents.array(ALGORITHMS));
    JsonObject jwt =
        (attested ? proof.add("key_attestations_required", JsonValue.EMPTY_JSON_OBJECT) : proof)
            .build();
    JsonObjectBuilder proofs = Documents.object().add("jwt", jwt);
    return naming(card, format)
        .add("format", format.toString())
        .add("proof_types_supported", attested ? proofs.add("attestation", jwt) : proofs)
        .add(
            "credential_metadata",
            Documents.object()
                .add("display", Documents.array().add(card.look()))
                .add("claims", claims(card, format)));
  }

  private static JsonObjectBuilder naming(Card card, WalletFormat format) {
    JsonObjectBuilder definition = Documents.object().add("type", Documents.array(card.w3cTypes()));
    List<String> dids = List.of("did:key", "did:jwk", "jwk");
    return switch (format) {
      case SD_JWT -> signed(List.of("ES256"), List.of("jwk")).add("vct", card.vct());
      case MDOC -> signed(List.of(COSE_ES256), List.of("cose_key")).add("doctype", card.docType());
      case JWT_VC -> signed(List.of("ES256"), dids).add("credential_definition", definition);
      case LDP_VC ->
          signed(List.of(Cryptosuite.EDDSA_RDFC_2022.label()), dids)
              .add(
                  "credential_definition",
                  definition.add("@context", Documents.array().add(PinnedContexts.CREDENTIALS_V2)));
    };
  }

  private static JsonObjectBuilder signed(List<?> algorithms, List<String> bindings) {
    return Documents.object()
        .add("credential_signing_alg_values_supported", Documents.array(algorithms))
        .add("cryptographic_binding_methods_supported", Documents.array(bindings));
  }

  private static JsonArray claims(Card card, WalletFormat format) {
    Map<List<JsonValue>, String> titles = new LinkedHashMap<>();
    for (FormField field : FormFields.of(card.type())) {
      boolean inElement = format == WalletFormat.MDOC && field.path().size() > 1;
      titles.putIfAbsent(
          card.place(format, Documents.array(field.path())),
          inElement ? FormFields.inWords(field.path().get(0)) : field.title());
    }
    if (card.isFact()) {
      titles.put(
          card.place(format, Documents.array(List.of(Card.METHOD))),
          FormFields.inWords(Card.METHOD));
    }
    JsonArrayBuilder claims = Documents.array();
    titles.forEach(
        (path, title) ->
            claims.add(
                Documents.object()
                    .add("path", Documents.array(path))
                    .add("display", Documents.array().add(Documents.object().add("name", title)))));
    return claims.build();
  }
}
