// Claims that some format finds awkward, and credentials that are bound to no wallet.
import assert from "node:assert/strict";
import { test } from "node:test";
import { OPEN_SCHEMA } from "../support/api.js";
import { Key, seconds, sha256 } from "../support/wallet/keys.js";
import { assertRefused, claimsIn, Project } from "../support/wallet/project.js";
import { jwtVc, ldpVc } from "../support/wallet/w3c.js";
import { FORMATS, JWT_VC, LDP_VC, MDOC, SD_JWT } from "../support/wallet/wallet.js";

const school = await Project.create();
const template = await school.template(await school.type(OPEN_SCHEMA));

const AWKWARD = {
  "names that a format reserves": { status: "enrolled", vct: "none" },
  "odd names": { "first name": "Zoë 中 🎓", "a.b": "dotted", "0": "zero" },
  "numbers and truth": { half: 0.5, tiny: 1e-7, large: 2 ** 53 - 1, negative: -3, no: false },
  "lists and nothing": { rows: [[1, 2], []], people: [{ name: "Ada" }, { name: "Ada" }], empty: {}, blank: "" },
  nulls: { marks: [1, null, 3], inner: { gone: null } },
};

for (const [name, subject] of Object.entries(AWKWARD)) {
  test(`${name} come out of a wallet as they went in`, async () => {
    const wallet = await school.holder(FORMATS, { template, subject });
    const claims = Object.keys(subject).map((member) => [member]);
    for (const format of FORMATS) {
      const [{ credentialSubject, ...others }] = claimsIn(await school.hear(wallet, { template, claims, formats: [format] }));
      assert.deepEqual({ ...others, ...credentialSubject }, subject, format);
    }
  });
}

test("a format that cannot carry a credential is refused when it is offered, and not when the holder scans it", async () => {
  for (const [subject, format, reason] of [[{}, MDOC, /at least one claim/], [{ iss: "Isis" }, LDP_VC, /iss/]]) {
    const id = await school.award({ template, subject });
    const { status, body } = await school.send("POST", `credentials/${id}/offers`, JSON.stringify({ formats: [SD_JWT, format] }));
    assert.equal(status, 409, format);
    assert.match(body.message, reason);
    assert.equal((await school.wallet().collect((await school.offer({}, id)).offerUri)).length, 1);
  }
});

test("a fact can be held in the W3C forms too", async () => {
  const data = { firstName: "Odile", lastName: "Marsh" };
  const { credentials } = await school.verified("POST", "credentials", { email: "odile@example.com", credentials: [{ type: "FullNameCredential", data }] });
  const wallet = school.wallet();
  for (const { format, match } of await wallet.collect((await school.call("POST", `../credentials/${credentials[0].id}/offers`, { formats: [JWT_VC, LDP_VC] })).offerUri)) {
    const query = { id: "name", format, meta: { type_values: [match.type] }, claims: [{ path: ["credentialSubject", "lastName"] }] };
    const [{ claims, issuedHere }] = (await school.hear(wallet, { dcql: { credentials: [query] } })).credentials.name;
    assert.deepEqual([claims, issuedHere], [{ lastName: "Marsh" }, true]);
  }
});

test("a downloaded file, which anyone may have, is no presentation", async () => {
  const [id, key, wallet] = [await school.award(), Key.on(), school.wallet()];
  const [sdJwt, jwt, ldp] = await Promise.all(["sd-jwt", "jwt", "eddsa-rdfc-2022"].map((format) => school.rendition(id, format)));
  const bound = ({ nonce, audience }) => sdJwt + key.jwt({ typ: "kb+jwt", jwk: key.jwk }, { nonce, aud: audience, iat: seconds(), sd_hash: sha256(sdJwt).toString("base64url") });
  const attempts = [
    [SD_JWT, () => sdJwt],
    [SD_JWT, bound],
    [JWT_VC, (binding) => jwtVc.show({ credential: jwt }, [], binding)],
    [LDP_VC, (binding) => ldpVc.show({ credential: ldp }, [], binding)],
  ];
  for (const [format, show] of attempts) {
    const asked = await school.ask({ formats: [format] });
    const request = await wallet.open(asked.requestUri);
    await wallet.send(request, { vp_token: { [request.dcql_query.credentials[0].id]: [await show({ key, nonce: request.nonce, audience: request.client_id })] } });
    assertRefused(await school.result(asked), /^Invalid Proof/);
  }
});
