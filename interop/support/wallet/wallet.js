// A wallet without a screen, on the OpenWallet Foundation's libraries.
import assert from "node:assert/strict";
import { Openid4vpClient } from "@openid4vc/openid4vp";
import { DcqlQuery } from "dcql";
import { Collection } from "./collection.js";
import { callbacks, Key, unguessable } from "./keys.js";
import * as mdoc from "./mdoc.js";
import { fetchFrom, read } from "./network.js";
import * as sdJwt from "./sd-jwt.js";
import { jwtVc, ldpVc } from "./w3c.js";

export const [SD_JWT, MDOC, JWT_VC, LDP_VC] = ["dc+sd-jwt", "mso_mdoc", "jwt_vc_json", "ldp_vc"];
const HANDLERS = { [SD_JWT]: sdJwt, [MDOC]: mdoc, [JWT_VC]: jwtVc, [LDP_VC]: ldpVc };
export const FORMATS = Object.keys(HANDLERS);

/** Each makes one thing wrong in a presentation. */
export const TAMPERS = {
  "another nonce": () => ({ nonce: unguessable() }),
  "another audience": () => ({ audience: "x509_san_dns:elsewhere.example" }),
  "another key": () => ({ key: Key.on() }),
  "a forged claim": () => ({ forged: true }),
  "a withheld claim": () => ({ withheld: true }),
};

export class Wallet {
  /** The newest first. */
  held = [];
  fetch = fetchFrom();

  /** `roots` are the authorities that it trusts, and `provider` is an `Authority` that attests it and its keys. */
  constructor({ roots = [], provider, dpop = true, curve = "P-256" } = {}) {
    Object.assign(this, { roots, provider, dpop, curve });
  }

  /**
   * Takes all that is offered. The options are `txCode`, `copies`, `details` (ask by authorization_details), `proofType`,
   * and `signIn`, which takes the browser from the authorization URL to the redirect, and gives that.
   */
  async collect(source, options = {}) {
    try {
      const collection = await Collection.begin(this, source, options);
      await collection.authorize();
      return await collection.takeAll();
    } catch (error) {
      // The libraries wrap the server's refusal.
      throw error.cause?.status ? error.cause : error;
    }
  }

  /** The credential has to be bound to one of `keys`. */
  async keep(format, credential, keys) {
    const { boundTo, ...opened } = await HANDLERS[format].open(credential);
    const key = keys.find(({ jwk }) => jwk.x === boundTo?.x && jwk.y === boundTo.y) ?? assert.fail("The credential is bound to no key of ours");
    this.held.unshift({ format, credential, key, ...opened });
    return this.held[0];
  }

  /** "valid", "revoked" or "suspended", by the issuer's list. Any other fault fails the test. */
  statusOf({ format, credential }) {
    return HANDLERS[format].status(credential, this.roots);
  }

  /** Answers a request, and gives the verifier's `status` and `body`. `changes` replace what the answer is bound to. */
  async present(requestUri, changes) {
    const request = await this.open(requestUri);
    return this.send(request, { vp_token: await this.answer(request, changes) });
  }

  /** The request's parameters, once its signature and its client id have passed. */
  async open(authorizationRequest) {
    const client = this.#client();
    const { params } = client.parseOpenid4vpAuthorizationRequest({ authorizationRequest });
    const resolved = await client.resolveOpenId4vpAuthorizationRequest({ authorizationRequestPayload: params, responseMode: { type: "direct_post" } });
    return resolved.authorizationRequestPayload;
  }

  /** The `vp_token` for a request. A careless wallet answers `changes.query` in place of the request's. */
  async answer(request, changes = {}) {
    const query = DcqlQuery.parse(changes.query ?? request.dcql_query);
    DcqlQuery.validate(query);
    const result = DcqlQuery.query(query, this.held.map(forDcql));
    assert.ok(result.can_be_satisfied, `Nothing in the wallet fits ${JSON.stringify(query)}`);
    const chosen = result.credential_sets?.flatMap((set) => set.matching_options?.[0] ?? []);
    const binding = { nonce: request.nonce, audience: request.client_id, responseUri: request.response_uri, encryptionKey: encryptionKeyOf(request), ...changes };
    const token = {};
    for (const { id, claims, multiple } of query.credentials.filter((each) => chosen?.includes(each.id) ?? true)) {
      const fitting = result.credential_matches[id].valid_credentials;
      const shown = (multiple ? fitting : [fitting[0]]).map((fit) => {
        const held = this.held[fit.input_credential_index];
        const paths = (fit.claims.valid_claim_sets[0].valid_claim_indexes ?? []).map((index) => claims[index].path);
        return HANDLERS[held.format].show(held, paths.slice(changes.withheld ? 1 : 0), { key: held.key, ...binding });
      });
      token[id] = await Promise.all(shown);
    }
    return token;
  }

  /** Posts any answer, encrypted if the request wants that. */
  async send(authorizationRequestPayload, authorizationResponsePayload, cipher = "A256GCM") {
    const jwk = encryptionKeyOf(authorizationRequestPayload);
    const serverMetadata = { authorization_signing_alg_values_supported: [], authorization_encryption_alg_values_supported: ["ECDH-ES"], authorization_encryption_enc_values_supported: [cipher] };
    const jarm = jwk && { serverMetadata, encryption: { jwk, nonce: unguessable() } };
    const client = this.#client();
    const made = await client.createOpenid4vpAuthorizationResponse({ authorizationRequestPayload, authorizationResponsePayload, jarm });
    return read((await client.submitOpenid4vpAuthorizationResponse({ ...made, authorizationRequestPayload })).response);
  }

  /** Posts a form as it is. */
  async post(url, form, headers) {
    return read(await this.fetch(url, { method: "POST", headers, body: new URLSearchParams(form) }));
  }

  #client() {
    return new Openid4vpClient({ callbacks: callbacks(this.fetch, this.roots) });
  }
}

const encryptionKeyOf = (request) => (request.response_mode === "direct_post.jwt" ? request.client_metadata.jwks.keys[0] : undefined);

function forDcql({ format, match, authority }) {
  return { credential_format: format, cryptographic_holder_binding: true, ...match, ...(authority && { authority: { type: "aki", values: [authority] } }) };
}
