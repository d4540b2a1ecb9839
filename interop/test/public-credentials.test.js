// Other people's published credentials, each with the verdict that other verifiers gave it.
import assert from "node:assert/strict";
import { test } from "node:test";
import { Api } from "../support/api.js";
import { needsShared, sharedBytes, sharedJson } from "../support/shared.js";

const api = await new Api().newProject();

async function verdictOn({ file, baked, challenge, domain, reveal }) {
  const bytes = sharedBytes(`corpus/w3c/${file}`);
  if (baked) return (await api.send("POST", "credentials/verify", bytes, { png: "image/png", svg: "image/svg+xml" }[baked])).body;
  let credential = file.endsWith(".json") ? JSON.parse(bytes) : bytes.toString();
  if (reveal) credential = (await api.call("POST", "../vc/credentials/derive", { verifiableCredential: credential, options: { selectivePointers: reveal } })).verifiableCredential;
  return api.call("POST", "credentials/verify", { credential, challenge, domain });
}

/** The causes that may be given, since a credential can have several faults. */
function causesOf({ proof, bound, status, expired, notYetValid, errors = [] }) {
  if (proof && bound === false) return [/^Invalid Proof: .* is not the issuer's/];
  if (proof === false || errors.some((error) => error.includes("contradicts"))) return [/^Invalid Proof/];
  const causes = [status === "revoked" && /^Credential Revoked/, expired && /^Credential Expired/, notYetValid && /^Credential Not Yet Valid/].filter(Boolean);
  return causes.length > 0 ? causes : [/^(Invalid Proof|Unsupported Format)/];
}

/** The verdicts were recorded on one day. A credential that has since begun or ended says on which. */
function changedSince(judgedAt, expected, { error }) {
  if (expected.notYetValid && !expected.baked) return new Date(sharedJson(`corpus/w3c/${expected.file}`).validFrom) < new Date() ? { notYetValid: false, verified: true } : {};
  const end = new Date(/^Credential Expired.*?(\d{4}-[\d-]+T[\d:.]+Z)/.exec(error)?.[1]);
  return new Date(judgedAt) < end && end < new Date() ? { expired: true, verified: false } : {};
}

test("every uncontested file gets its verdict", needsShared, async (t) => {
  const { judgedAt, files } = sharedJson("corpus/w3c/expected.json");
  const uncontested = files.filter(({ contested }) => !contested);
  assert.ok(uncontested.length > 50);
  const wrong = [];
  for (const recorded of uncontested) {
    const answer = await verdictOn(recorded);
    const expected = { ...recorded, ...changedSince(judgedAt, recorded, answer) };
    const right = expected.verified ? answer.isValid : causesOf(expected).some((cause) => cause.test(answer.error));
    if (!right || answer.issuedHere || answer.trusted) wrong.push([recorded.file, answer.error]);
  }
  assert.deepEqual(wrong, []);
  t.diagnostic(`${uncontested.length} files`);
});

test("a presentation of two alike credentials is canonicalised as Digital Bazaar does it", needsShared, async () => {
  const { error, credentials } = await verdictOn({ file: "rdfc/two-credentials.json", challenge: "c1" });
  assert.deepEqual([error, credentials.length], [null, 2]);
});
