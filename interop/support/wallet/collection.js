// One visit to an issuer, by @openid4vc/openid4vci.
import assert from "node:assert/strict";
import { clientAuthenticationAnonymous, clientAuthenticationClientAttestationJwt, clientAuthenticationNone, Oauth2Client, resourceRequest, setGlobalConfig } from "@openid4vc/oauth2";
import { Openid4vciClient } from "@openid4vc/openid4vci";
import { callbacks, Key, unguessable } from "./keys.js";
import { read } from "./network.js";

setGlobalConfig({ allowInsecureUrls: true });

export const CLIENT = { clientId: "interop-wallet", redirectUri: "interop-wallet://back" };

/** Turns a refused POST into an error with its `status` and its OAuth `error`. */
const strict = (fetch) => async (url, init) => {
  const response = await fetch(url, init);
  if (response.ok || init?.method !== "POST") return response;
  const { status, body } = await read(response);
  throw Object.assign(new Error(`${status} from ${url}: ${JSON.stringify(body)}`), { status, error: body.error });
};

export class Collection {
  /** `source` is an offer's URI, or `{issuer, configurations}` where the wallet begins by itself. */
  static async begin(wallet, source, options) {
    const own = { ...callbacks(strict(wallet.fetch), wallet.roots) };
    own.clientAuthentication = await Collection.#authentication(wallet, options, own);
    const client = new Openid4vciClient({ callbacks: own });
    const offer = source.issuer ? undefined : await client.resolveCredentialOffer(source);
    const issuerMetadata = await client.resolveIssuerMetadata(source.issuer ?? offer.credential_issuer);
    assert.equal(issuerMetadata.originalDraftVersion, "V1");
    const configurations = source.configurations ?? offer.credential_configuration_ids;
    const dpop = wallet.dpop ? { signer: Key.on().signer() } : undefined;
    return Object.assign(new Collection(), { wallet, options, callbacks: own, client, offer, issuerMetadata, configurations, dpop });
  }

  static async #authentication({ provider }, { signIn }, own) {
    if (!provider) return signIn ? clientAuthenticationNone(CLIENT) : clientAuthenticationAnonymous();
    const instance = Key.on();
    const clientAttestationJwt = await provider.attestWallet(CLIENT.clientId, instance);
    return clientAuthenticationClientAttestationJwt({ clientAttestationJwt, callbacks: { ...own, signJwt: (signer, jwt) => own.signJwt({ key: instance }, jwt) } });
  }

  /** Gives the token endpoint's answer. */
  async authorize() {
    const { txCode, signIn, details } = this.options;
    const wishes = details && { authorization_details: this.configurations.map((id) => ({ type: "openid_credential", credential_configuration_id: id })) };
    const granted = signIn
      ? await this.#signIn(signIn, wishes)
      : await this.client.retrievePreAuthorizedCodeAccessTokenFromOffer({ credentialOffer: this.offer, issuerMetadata: this.issuerMetadata, dpop: this.dpop, txCode, additionalRequestPayload: wishes });
    this.token = granted.accessTokenResponse;
    assert.equal(this.token.token_type, this.dpop ? "DPoP" : "Bearer");
    return this.token;
  }

  async #signIn(signIn, wishes) {
    const oauth = new Oauth2Client({ callbacks: this.callbacks });
    const [authorizationServerMetadata] = this.issuerMetadata.authorizationServers;
    const common = { authorizationServerMetadata, ...CLIENT, dpop: this.dpop };
    const state = unguessable();
    const { authorizationRequestUrl, pkce } = await oauth.createAuthorizationRequestUrl({
      ...common,
      scope: wishes ? undefined : this.configurations.map((id) => this.#described(id).scope).join(" "),
      state,
      additionalRequestPayload: { ...wishes, issuer_state: this.offer?.grants.authorization_code.issuer_state },
    });
    const url = await signIn(authorizationRequestUrl);
    const answer = this.client.parseAndVerifyAuthorizationResponseRedirectUrl({ url, authorizationServerMetadata });
    assert.deepEqual([url.split("?")[0], answer.state], [CLIENT.redirectUri, state]);
    if (answer.error) throw Object.assign(new Error(`The sign-in ended with ${answer.error}`), { error: answer.error });
    return oauth.retrieveAuthorizationCodeAccessToken({ ...common, authorizationCode: answer.code, pkceCodeVerifier: pkce.codeVerifier });
  }

  /** Takes all that the token is good for, and tells the issuer so. */
  async takeAll() {
    const taken = [];
    for (const id of this.configurations) {
      const identifiers = this.token.authorization_details?.find((detail) => detail.credential_configuration_id === id).credential_identifiers;
      for (const identifier of identifiers ?? [undefined]) taken.push(...(await this.#take(id, identifier)));
    }
    return taken;
  }

  async #take(credentialConfigurationId, identifier) {
    const keys = Array.from({ length: this.options.copies ?? 1 }, () => Key.on(this.wallet.curve));
    const session = { issuerMetadata: this.issuerMetadata, accessToken: this.token.access_token, dpop: this.dpop };
    const proofs = await this.#prove(credentialConfigurationId, keys);
    const answer = identifier
      ? await this.#takeByIdentifier(session, { credential_identifier: identifier, proofs })
      : (await this.client.retrieveCredentials({ ...session, credentialConfigurationId, proofs })).credentialResponse;
    assert.equal(answer.credentials.length, keys.length);
    const taken = [];
    for (const { credential } of answer.credentials) taken.push(await this.wallet.keep(this.#described(credentialConfigurationId).format, credential, keys));
    await this.client.sendNotification({ ...session, notification: { notificationId: answer.notification_id, event: "credential_accepted" } });
    return taken;
  }

  // The client has no call for this.
  async #takeByIdentifier(session, request) {
    const requestOptions = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(request) };
    const url = this.issuerMetadata.credentialIssuer.credential_endpoint;
    return (await resourceRequest({ ...session, callbacks: this.callbacks, url, requestOptions })).response.json();
  }

  async #prove(credentialConfigurationId, keys) {
    const { provider } = this.wallet;
    const { c_nonce: nonce } = await this.client.requestNonce({ issuerMetadata: this.issuerMetadata });
    if (this.options.proofType === "attestation") return { attestation: [await provider.attestKeys(keys, nonce, "attestation")] };
    const method = this.#described(credentialConfigurationId).cryptographic_binding_methods_supported.includes("did:jwk") && !provider ? "did" : "jwk";
    const terms = {
      issuerMetadata: this.issuerMetadata,
      credentialConfigurationId,
      nonce,
      clientId: provider || this.options.signIn ? CLIENT.clientId : undefined,
      keyAttestationJwt: await provider?.attestKeys(keys, nonce),
    };
    // One proof stands for all attested keys.
    const proofs = (provider ? keys.slice(0, 1) : keys).map((key) => this.client.createCredentialRequestJwtProof({ ...terms, signer: key.signer(method) }));
    return { jwt: (await Promise.all(proofs)).map(({ jwt }) => jwt) };
  }

  #described(id) {
    return this.issuerMetadata.credentialIssuer.credential_configurations_supported[id] ?? assert.fail(`The metadata lacks ${id}`);
  }
}
