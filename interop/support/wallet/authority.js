// Other people with certificates: a wallet's provider, and an issuer of identity documents.
import { execFileSync } from "node:child_process";
import { createPrivateKey, X509Certificate } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Openid4vciWalletProvider } from "@openid4vc/openid4vci";
import { scratchFolder } from "../processes.js";
import { callbacks, Key } from "./keys.js";
import * as mdoc from "./mdoc.js";
import * as sdJwt from "./sd-jwt.js";

const inAnHour = () => new Date(Date.now() + 3_600_000);

/** A root, and a leaf below it that names `url`. */
export class Authority {
  constructor(url = "https://authority.example") {
    const cwd = scratchFolder();
    const common = "req -x509 -nodes -days 2 -newkey ec -pkeyopt ec_paramgen_curve:P-256";
    const make = (name, more) => execFileSync("openssl", `${common} -subj /C=NL/CN=${name} -keyout ${name}.key -out ${name} ${more}`.split(" "), { cwd, stdio: "ignore" });
    make("root", "-addext keyUsage=critical,keyCertSign,cRLSign");
    make("leaf", `-CA root -CAkey root.key -addext basicConstraints=CA:FALSE -addext keyUsage=critical,digitalSignature -addext subjectAltName=URI:${url}`);
    const file = (name) => readFileSync(join(cwd, name), "utf8");
    this.url = url;
    this.root = file("root");
    this.x5c = [new X509Certificate(file("leaf")).raw.toString("base64")];
    this.key = new Key(createPrivateKey(file("leaf.key")));
  }

  #attest(kind, terms) {
    const signer = { method: "x5c", alg: this.key.alg, x5c: this.x5c, key: this.key };
    return new Openid4vciWalletProvider({ callbacks: callbacks() })[kind]({ signer, expiresAt: inAnHour(), ...terms });
  }

  attestWallet(clientId, key, more) {
    return this.#attest("createWalletAttestationJwt", { issuer: this.url, clientId, confirmation: { jwk: key.jwk }, ...more });
  }

  attestKeys(keys, nonce, proofType = "jwt", more = {}) {
    return this.#attest("createKeyAttestationJwt", { attestedKeys: keys.map(({ jwk }) => jwk), nonce, use: `proof_type.${proofType}`, ...more });
  }

  /** `plain` adds or replaces claims that cannot be withheld. */
  async giveSdJwt(wallet, vct, claims, plain) {
    const key = Key.on();
    return wallet.keep("dc+sd-jwt", await sdJwt.issue(this.key, { x5c: this.x5c }, { iss: this.url, vct, cnf: { jwk: key.jwk }, ...plain }, claims), [key]);
  }

  async giveMdoc(wallet, docType, namespace, elements) {
    const key = Key.on();
    return wallet.keep("mso_mdoc", await mdoc.issue(this, key, docType, namespace, elements), [key]);
  }
}
