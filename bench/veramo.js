// The peer: a Veramo agent that signs with EIP-712 and stores in PostgreSQL, behind Node's own server.
import { randomBytes, randomUUID } from "node:crypto";
import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import { createAgent } from "@veramo/core";
import { CredentialProviderEIP712 } from "@veramo/credential-eip712";
import { CredentialPlugin } from "@veramo/credential-w3c";
import * as stores from "@veramo/data-store";
import { DIDManager } from "@veramo/did-manager";
import { getDidPkhResolver, PkhDIDProvider } from "@veramo/did-provider-pkh";
import { DIDResolverPlugin } from "@veramo/did-resolver";
import { KeyManager } from "@veramo/key-manager";
import { KeyManagementSystem, SecretBox } from "@veramo/kms-local";
import { DataSource } from "typeorm";

const [url, port] = process.argv.slice(2);
// It keeps its connections while others are measured, as Attestry does.
const extra = { idleTimeoutMillis: 0 };
const database = new DataSource({ type: "postgres", url, entities: stores.Entities, migrations: stores.migrations, migrationsRun: true, extra });
await database.initialize();
const local = new KeyManagementSystem(new stores.PrivateKeyStore(database, new SecretBox(randomBytes(32).toString("hex"))));
const providers = { "did:pkh": new PkhDIDProvider({ defaultKms: "local" }) };
const agent = createAgent({
  plugins: [
    new KeyManager({ store: new stores.KeyStore(database), kms: { local } }),
    new DIDManager({ store: new stores.DIDStore(database), providers, defaultProvider: "did:pkh" }),
    new DIDResolverPlugin(getDidPkhResolver()),
    new CredentialPlugin([new CredentialProviderEIP712()]),
    new stores.DataStore(database),
  ],
});
const { did: issuer } = await agent.didManagerCreate();

const routes = {
  "/verify": (body) => agent.verifyCredential(body),
  "/issue": (credentialSubject) => {
    const credential = { id: `urn:uuid:${randomUUID()}`, type: ["CourseCompletionCertificate"], issuer, credentialSubject };
    return agent.createVerifiableCredential({ credential, proofFormat: "EthereumEip712Signature2021", save: true });
  },
};

createServer(async (request, response) => {
  const answer = await routes[request.url](await json(request));
  response.setHeader("Content-Type", "application/json").end(JSON.stringify(answer));
}).listen(port, "127.0.0.1", () => console.log("listening"));
