// The resolver's requests, answered from a wallet.
import assert from "node:assert/strict";
import { test } from "node:test";
import { DateOnly } from "@owf/mdoc";
import { Authority } from "../support/wallet/authority.js";
import { assertRefused, DIPLOMA, Project } from "../support/wallet/project.js";
import { MDOC, SD_JWT } from "../support/wallet/wallet.js";

const [PID, PID_MDOC, MDL] = ["urn:eudi:pid:1", "eu.europa.ec.eudi.pid.1", "org.iso.18013.5.1.mDL"];
const NAME = { firstName: "Odile", lastName: "Marsh" };
const HOME = { line1: "3 Thimble Row", city: "Eastwick", state: "WA", zipCode: "98000", country: "US" };
const state = new Authority("https://state.example");
const shop = await Project.create({ settings: { trustedIssuers: [{ certificate: state.root, name: "The state", types: [PID, PID_MDOC, MDL] }] } });

const need = (name, more) => ({ type: `${name}Credential`, mandatory: "yes", ...more });
const wish = (name, more) => need(name, { mandatory: "no", ...more });
let people = 0;

/** A new person with these facts, all of them in a wallet. */
async function holding(format, facts) {
  const phone = `+150355501${String(people++).padStart(2, "0")}`;
  const { credentials } = await shop.verified("POST", "credentials", { phone, credentials: facts });
  const wallet = shop.wallet();
  for (const { id } of credentials) await wallet.collect((await shop.call("POST", `../credentials/${id}/offers`, { formats: [format] })).offerUri);
  return Object.assign(wallet, { phone, facts: credentials });
}

async function identity(wallet, ...credentialRequests) {
  const result = await shop.hear(wallet, { credentialRequests });
  assert.equal(result.status, "verified", result.error);
  return result.identity;
}

for (const format of [SD_JWT, MDOC]) {
  test(`${format}: facts from a wallet make the entity that the resolver makes`, async () => {
    const wallet = await holding(format, [
      { type: "FullNameCredential", data: NAME, verificationMethod: "government_id" },
      { type: "AddressCredential", data: HOME },
      { type: "AddressCredential", data: { ...HOME, line1: "9 Kiln Lane" } },
      { type: "BirthDateCredential", data: { birthDate: "1989-08-01" } },
      { type: "SsnCredential", data: { ssn: "000456789" } },
    ]);
    const byLine = (credentials) => ({ ...credentials, address: credentials.address?.toSorted((one, other) => one.line1.localeCompare(other.line1)) });
    const lists = [
      [need("FullName"), need("BirthDate"), wish("Email")],
      [need("Address", { multi: true, children: [need("Line1"), wish("Line2"), wish("City")] })],
      [need("LastName"), wish("Ssn")],
    ];
    for (const credentialRequests of lists) {
      const resolved = (await shop.verified("POST", "1-click", { phone: wallet.phone, credentialRequests })).identity;
      const answered = await identity(wallet, ...credentialRequests);
      assert.deepEqual(byLine(answered.credentials), byLine(resolved.credentials));
      for (const [key, about] of Object.entries(answered.metadata.credentials)) assert.deepEqual(about.verificationMethod, resolved.metadata.credentials[key].verificationMethod, key);
    }
  });

  test(`${format}: a composite's copy ends with any of its parts`, async () => {
    const wallet = await holding(format, [{ type: "FullNameCredential", data: [{ type: "FirstNameCredential", data: { firstName: "Odile" } }, { type: "LastNameCredential", data: { lastName: "Marsh" } }] }]);
    assert.equal(await wallet.statusOf(wallet.held[0]), "valid");
    await shop.verified("PATCH", `credentials/${wallet.facts[0].data[1].id}`, { status: "revoked" });
    assert.equal(await wallet.statusOf(wallet.held[0]), "revoked");
    assertRefused(await shop.hear(wallet, { credentialRequests: [need("FirstName")] }), /^Credential Revoked/);
  });
}

test("erasing a person reaches the offers of their facts, and what was read from their wallet", async () => {
  const wallet = await holding(SD_JWT, [{ type: "FullNameCredential", data: NAME }]);
  const offer = await shop.call("POST", `../credentials/${wallet.facts[0].id}/offers`, {});
  const { id } = await shop.hear(wallet, { credentialRequests: [need("FullName")] });
  await shop.verified("DELETE", `userCredentials/${encodeURIComponent(wallet.phone)}`);
  for (const path of [`offers/${offer.id}`, `presentations/${id}`]) assert.equal((await shop.send("GET", path)).status, 404, path);
  assert.equal(await wallet.statusOf(wallet.held[0]), "revoked");
});

test("a composite's copy expires with its earliest part", async () => {
  const [sooner, later] = [200, 400].map((days) => Date.now() + days * 86_400_000);
  const parts = [{ type: "FirstNameCredential", data: { firstName: "Odile" }, expirationDate: String(later) }, { type: "LastNameCredential", data: { lastName: "Marsh" }, expirationDate: String(sooner) }];
  const [{ claims }] = (await holding(SD_JWT, [{ type: "FullNameCredential", data: parts }])).held;
  assert.equal(claims.exp * 1000, sooner - (sooner % 86_400_000));
});

test("an answer without a mandatory fact, or without a mandatory part of one, is refused", async () => {
  const wallet = await holding(SD_JWT, [{ type: "FullNameCredential", data: NAME }]);
  const lenient = (await wallet.open((await shop.ask({ credentialRequests: [need("FullName"), wish("Ssn")] })).requestUri)).dcql_query;
  assertRefused(await shop.hear(wallet, { credentialRequests: [need("FullName"), need("Ssn")] }, { query: lenient }), /lacks/);
  const whole = need("FullName", { children: [need("FirstName"), need("LastName")] });
  assertRefused(await shop.hear(wallet, { credentialRequests: [whole] }, { withheld: true }), /does not show the claims/);
});

test("a registered type is asked for by its name", async () => {
  const { credentials } = await identity(await shop.holder(), { type: shop.diplomaType, mandatory: "yes" });
  assert.deepEqual(Object.values(credentials), [DIPLOMA]);
});

const born = new DateOnly("1989-08-01");
const person = { given_name: "Odile", family_name: "Marsh" };
const residence = { resident_city: "Eastwick", resident_postal_code: "98000", resident_state: "US-WA", resident_country: "US" };
const DOCUMENTS = {
  "an EU PID as an SD-JWT": (wallet, issuer) =>
    issuer.giveSdJwt(wallet, PID, { ...person, birthdate: "1989-08-01", sex: 2, address: { street_address: HOME.line1, locality: "Eastwick", region: "WA", postal_code: "98000", country: "US" } }),
  "an EU PID as an mdoc": (wallet, issuer) => issuer.giveMdoc(wallet, PID_MDOC, PID_MDOC, { ...person, birth_date: born, sex: 2, resident_street: HOME.line1, ...residence }),
  "an mDL": (wallet, issuer) =>
    issuer.giveMdoc(wallet, MDL, "org.iso.18013.5.1", { ...person, birth_date: born, sex: 2, resident_address: HOME.line1, ...residence, document_number: "D1234567", issuing_country: "US", issuing_jurisdiction: "US-WA", issue_date: new DateOnly("2024-02-03"), expiry_date: new DateOnly("2034-02-03") }),
};

for (const [name, give] of Object.entries(DOCUMENTS)) {
  test(`${name} meets the library's types, but only from an issuer that is listed for it`, async () => {
    const wallet = shop.wallet();
    await give(wallet, state);
    const credentialRequests = [need("FullName"), need("BirthDate"), need("Address"), need("Sex"), wish("Ssn")];
    const { credentials, metadata } = await identity(wallet, ...credentialRequests);
    assert.deepEqual(credentials, { fullName: NAME, birthDate: "1989-08-01", address: HOME, sex: "Female" });
    assert.match(JSON.stringify(metadata), /government_id/);
    assertRefused(await shop.hear(wallet, { credentialRequests, trustedIssuers: [{ certificate: state.root }] }), /^Untrusted Issuer/);
  });
}

test("an mDL is a government id", async () => {
  const wallet = shop.wallet();
  await DOCUMENTS["an mDL"](wallet, state);
  const { governmentId } = (await identity(wallet, need("GovernmentId"))).credentials;
  assert.deepEqual(governmentId, { documentType: "Drivers License", documentNumber: "D1234567", state: "WA", issuanceDate: "2024-02-03", expirationDate: "2034-02-03" });
});
