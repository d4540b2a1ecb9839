// A wallet that does each step of the protocols with Node's own cryptography, since the libraries of the
// interop wallet would take the cores from the server. It checks each answer, but no signature.
import assert from "node:assert/strict";
import { createCipheriv, createECDH, createHash, generateKeyPairSync, randomBytes, randomInt, randomUUID, sign } from "node:crypto";
import { Agent, request } from "node:http";

const PRE_AUTHORIZED = "urn:ietf:params:oauth:grant-type:pre-authorized_code";
const agent = new Agent({ keepAlive: true });

const packed = (json) => Buffer.from(JSON.stringify(json)).toString("base64url");
const unpacked = (text) => JSON.parse(Buffer.from(text, "base64url"));
const sha256 = (data) => createHash("sha256").update(data).digest();
const seconds = () => Math.floor(Date.now() / 1000);

/** Posts a form or JSON, or gets if there is neither. Any error ends the run. */
export function call(url, headers, body) {
  const isForm = body instanceof URLSearchParams;
  const type = body && { "Content-Type": isForm ? "application/x-www-form-urlencoded" : "application/json" };
  return new Promise((resolve, reject) => {
    const sent = request(url, { agent, method: body ? "POST" : "GET", headers: { ...headers, ...type } }, (answer) => {
      let text = "";
      answer.setEncoding("utf8").on("data", (part) => (text += part));
      answer.on("end", () => (answer.statusCode < 300 ? resolve(text.startsWith("{") ? JSON.parse(text) : text) : reject(new Error(`${answer.statusCode} from ${url}: ${text}`))));
    });
    sent.on("error", reject).end(body && (isForm ? String(body) : JSON.stringify(body)));
  });
}

/** ECDH-ES with A128GCM, as in RFC 7518. */
function encrypt({ x, y, kid }, message) {
  const own = createECDH("prime256v1");
  const point = own.generateKeys();
  const shared = own.computeSecret(Buffer.concat([Buffer.of(4), Buffer.from(x, "base64url"), Buffer.from(y, "base64url")]));
  const number = (value) => Buffer.of(0, 0, 0, value);
  const key = sha256(Buffer.concat([number(1), shared, number(7), Buffer.from("A128GCM"), number(0), number(0), number(128)])).subarray(0, 16);
  const epk = { kty: "EC", crv: "P-256", x: point.toString("base64url", 1, 33), y: point.toString("base64url", 33) };
  const [header, iv] = [packed({ alg: "ECDH-ES", enc: "A128GCM", kid, epk }), randomBytes(12)];
  const cipher = createCipheriv("aes-128-gcm", key, iv).setAAD(Buffer.from(header));
  const sealed = Buffer.concat([cipher.update(JSON.stringify(message)), cipher.final()]);
  return [header, "", ...[iv, sealed, cipher.getAuthTag()].map((bytes) => bytes.toString("base64url"))].join(".");
}

export class LeanWallet {
  #keys = generateKeyPairSync("ec", { namedCurve: "P-256" });
  #jwk = this.#keys.publicKey.export({ format: "jwk" });
  // Each holder has an address, and so a call limit, of their own.
  #from = { "X-Forwarded-For": `10.${randomInt(256)}.${randomInt(256)}.${randomInt(256)}` };

  /** Seven calls: the offer, both metadata, a token with DPoP, a nonce, the credential and a notification. */
  async collect(offerUri) {
    const offer = await call(new URL(offerUri).searchParams.get("credential_offer_uri"), this.#from);
    const issuer = await call(`${offer.credential_issuer}/.well-known/openid-credential-issuer`, this.#from);
    const { token_endpoint } = await call(`${offer.credential_issuer}/.well-known/oauth-authorization-server`, this.#from);
    const { access_token } = await this.#prove(token_endpoint, new URLSearchParams({ grant_type: PRE_AUTHORIZED, ...offer.grants[PRE_AUTHORIZED] }));
    const { c_nonce } = await call(issuer.nonce_endpoint, this.#from, new URLSearchParams());
    const proof = this.#jwt({ typ: "openid4vci-proof+jwt", jwk: this.#jwk }, { aud: offer.credential_issuer, nonce: c_nonce });
    const wish = { credential_configuration_id: offer.credential_configuration_ids[0], proofs: { jwt: [proof] } };
    const { credentials, notification_id } = await this.#prove(issuer.credential_endpoint, wish, access_token);
    this.credential = credentials[0].credential;
    assert.deepEqual(unpacked(this.credential.split(".")[1]).cnf.jwk, this.#jwk);
    await this.#prove(issuer.notification_endpoint, { notification_id, event: "credential_accepted" }, access_token);
  }

  /** Two calls: the signed request, and the encrypted answer. */
  async present(requestUri) {
    const asked = unpacked((await call(new URL(requestUri).searchParams.get("request_uri"), this.#from)).split(".")[1]);
    const [{ id, claims }] = asked.dcql_query.credentials;
    const [token, ...disclosures] = this.credential.split("~").filter(Boolean);
    const shown = [token, ...disclosures.filter((each) => claims.some(({ path }) => path[0] === unpacked(each)[1])), ""].join("~");
    const binding = this.#jwt({ typ: "kb+jwt" }, { aud: asked.client_id, nonce: asked.nonce, sd_hash: sha256(shown).toString("base64url") });
    const response = encrypt(asked.client_metadata.jwks.keys[0], { state: asked.state, vp_token: { [id]: [shown + binding] } });
    await call(asked.response_uri, this.#from, new URLSearchParams({ response }));
  }

  #prove(htu, body, token) {
    const DPoP = this.#jwt({ typ: "dpop+jwt", jwk: this.#jwk }, { htm: "POST", htu, jti: randomUUID(), ath: token && sha256(token).toString("base64url") });
    return call(htu, { ...this.#from, DPoP, ...(token && { Authorization: `DPoP ${token}` }) }, body);
  }

  #jwt(header, payload) {
    const content = `${packed({ alg: "ES256", ...header })}.${packed({ iat: seconds(), ...payload })}`;
    return `${content}.${sign("sha256", Buffer.from(content), { key: this.#keys.privateKey, dsaEncoding: "ieee-p1363" }).toString("base64url")}`;
  }
}
