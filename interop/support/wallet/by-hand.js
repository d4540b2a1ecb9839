// OpenID4VCI call by call, for what a library would not send.
import { createHash } from "node:crypto";
import { Key, seconds, sha256, unguessable } from "./keys.js";
import { fetchFrom, publishedJson, read, wellKnown } from "./network.js";

export const PRE_AUTHORIZED = "urn:ietf:params:oauth:grant-type:pre-authorized_code";
export const offerUrl = (offerUri) => new URL(offerUri).searchParams.get("credential_offer_uri");
export const outcome = ({ status, body }) => `${status} ${body.error ?? ""}`.trim();
const defined = (members) => Object.entries(members).filter(([, value]) => value !== undefined);

export class ByHand {
  key = Key.on();
  fetch = fetchFrom();
  verifier = unguessable().repeat(2);

  static async open(offerUri) {
    const offer = await publishedJson(offerUrl(offerUri));
    const [issuer, server] = await Promise.all(["openid-credential-issuer", "oauth-authorization-server"].map((name) => publishedJson(wellKnown(offer.credential_issuer, name))));
    return Object.assign(new ByHand(), { offer, issuer, server });
  }

  async post(url, body, headers) {
    return read(await this.fetch(url, { method: "POST", body, headers }));
  }

  /** A member of `form` that is undefined is left out. */
  token(form, headers) {
    const usual = { grant_type: PRE_AUTHORIZED, "pre-authorized_code": this.offer.grants[PRE_AUTHORIZED]?.["pre-authorized_code"] };
    return this.post(this.server.token_endpoint, new URLSearchParams(defined({ ...usual, ...form })), headers);
  }

  /** Gets a bearer token, which the later calls carry. */
  async authorized() {
    this.authorization = `Bearer ${(await this.token()).body.access_token}`;
    return this;
  }

  push(form, headers) {
    const usual = {
      response_type: "code",
      client_id: "by-hand",
      redirect_uri: "by-hand://back",
      scope: this.offer.credential_configuration_ids[0],
      issuer_state: this.offer.grants.authorization_code?.issuer_state,
      code_challenge: createHash("sha256").update(this.verifier).digest("base64url"),
      code_challenge_method: "S256",
    };
    return this.post(this.server.pushed_authorization_request_endpoint, new URLSearchParams(defined({ ...usual, ...form })), headers);
  }

  /** The page that a pushed request leads to. */
  async authorizationUrl(form, headers) {
    const { request_uri } = (await this.push(form, headers)).body;
    return `${this.server.authorization_endpoint}?${new URLSearchParams({ client_id: "by-hand", request_uri })}`;
  }

  redeem(code, form, headers) {
    return this.token({ grant_type: "authorization_code", code, client_id: "by-hand", redirect_uri: "by-hand://back", code_verifier: this.verifier, ...form }, headers);
  }

  async nonce() {
    return (await this.post(this.issuer.nonce_endpoint)).body.c_nonce;
  }

  async proof(payload, header, key = this.key) {
    return key.jwt({ typ: "openid4vci-proof+jwt", jwk: this.key.jwk, ...header }, { aud: this.offer.credential_issuer, iat: seconds(), nonce: await this.nonce(), ...payload });
  }

  dpop(htu, accessToken, payload, key = this.key) {
    const ath = accessToken && sha256(accessToken).toString("base64url");
    return key.jwt({ typ: "dpop+jwt", jwk: key.jwk }, { htm: "POST", htu, iat: seconds(), jti: unguessable(), ath, ...payload });
  }

  async credential(members, headers) {
    const usual = { credential_configuration_id: this.offer.credential_configuration_ids[0], proofs: { jwt: [await this.proof()] } };
    return this.json(this.issuer.credential_endpoint, { ...usual, ...members }, headers);
  }

  json(url, body, headers) {
    return this.post(url, JSON.stringify(body), defined({ "Content-Type": "application/json", Authorization: this.authorization, ...headers }));
  }
}
