// Files and credentials as people and other systems really send them, each with the right outcome.
import assert from "node:assert/strict";
import { test } from "node:test";
import { isDeepStrictEqual } from "node:util";
import { id, Wallet } from "ethers";
import { Api } from "../support/api.js";
import { conforms } from "../support/schemas.js";
import { needsShared, sharedBytes, sharedJson, sharedText } from "../support/shared.js";
import { site } from "../support/sites.js";

/** Lists are equal, an object has at least the given members, and a text between slashes is a pattern. */
function fits(actual, expected) {
  if (typeof expected === "string" && /^\/.*\/$/.test(expected)) return new RegExp(expected.slice(1, -1), "i").test(actual ?? "");
  if (Array.isArray(expected)) return actual?.length === expected.length && expected.every((item, index) => fits(actual[index], item));
  if (expected instanceof Object) return Object.entries(expected).every(([name, value]) => fits(actual?.[name], value));
  return isDeepStrictEqual(actual, expected);
}

async function batch(api, { setup, input }) {
  const template = await api.template(await api.type(setup.type), setup.template);
  const { status, body } = await api.send("POST", `credentials/templates/${template}/batches?dryRun=true`, sharedBytes(`field-cases/${input}`), "application/octet-stream");
  if (status !== 200) return { refused: body.message };
  const faultyRows = [...new Set(body.errors.map((fault) => fault.row))];
  return {
    rows: body.rows.map(({ recipient, credential }) => ({ recipient: recipient.replace(/^email:/, ""), ...credential, expiresAt: credential.expiresAt?.replace("T00:00:00.000Z", "") })),
    faultyRows,
    faults: body.errors.map((fault) => fault.message).join("\n"),
    notes: body.notes.join("\n"),
  };
}

/** The credential as its did:web would have signed it, had that been on a site of ours. */
async function rehosted({ setup, input }) {
  const { id: elsewhere } = sharedJson(`field-cases/${setup.didDocument}`);
  const moved = (name) => JSON.parse(sharedText(`field-cases/${name}`).replaceAll(elsewhere, `did:web:localhost%3A${host.port}`));
  const host = await site(() => [200, moved(setup.didDocument)], { certificate: process.env.NODE_EXTRA_CA_CERTS });
  const { proof, ...credential } = moved(input);
  const { domain, types } = proof.eip712;
  const message = { ...credential, proof };
  return { ...credential, proof: { ...proof, proofValue: await new Wallet(id(setup.keySeed)).signTypedData(domain, types, message) } };
}

async function verify(api, one) {
  if (one.setup.type) await api.type(one.setup.type);
  const credential = one.setup.didDocument ? await rehosted(one) : sharedJson(`field-cases/${one.input}`);
  const { status, body } = await api.send("POST", "credentials/verify", JSON.stringify({ credential }));
  if (body.isValid) {
    const changed = { ...credential, credentialSubject: { ...credential.credentialSubject, id: "did:example:someone-else" } };
    assert.match(await api.verdict(changed), /^Invalid Proof/);
  }
  return status === 200 ? body : { refused: body.message };
}

async function issue(api, { setup, input }) {
  const { type = sharedJson(`field-cases/${input}`), request = sharedJson(`field-cases/${input}`) } = setup;
  const template = await api.template(await api.type(type), setup.template);
  const { status, body } = await api.send("POST", `credentials/templates/${template}/vcs`, JSON.stringify(request));
  if (status !== 200) return { refused: body.message };
  const { credential } = body;
  return { credential, conforms: conforms(credential, type), ...(await api.call("POST", "credentials/verify", { credential })) };
}

test("each field case has its right outcome", needsShared, async (all) => {
  for (const one of sharedJson("field-cases/cases.json").cases) {
    await all.test(one.id, async () => {
      const outcome = await { batch, verify, issue }[one.area](await new Api().newProject(), one);
      assert.ok(one.expect.some((right) => fits(outcome, right)), `${one.right}\n${JSON.stringify(outcome)}`);
    });
  }
});
