import assert from "node:assert/strict";
import { test } from "node:test";
import { Api } from "../support/api.js";
import { assertSignedByIssuer } from "../support/proofs.js";
import { assertSatisfies } from "../support/schemas.js";
import { corpus, needsShared, sharedJson } from "../support/shared.js";

const api = await new Api().newProject();

test("each Disco and iden3 credential satisfies its whole schema", needsShared, async () => {
  const rows = corpus().filter((row) => /^(disco|iden3)\//.test(row.schema));
  assert.equal(rows.length, 81);
  for (const row of rows) {
    const schema = sharedJson(`corpus/${row.schema}`);
    const template = await api.template(await api.type(schema));
    for (const subject of row.valid) {
      const credential = await api.issue(template, { ...subject, id: undefined });
      assertSatisfies(credential, schema);
      assertSignedByIssuer(credential);
    }
  }
});

test("a verifier can follow credentialSchema.id", async () => {
  const examples = { MembershipCredential: { organization: "Kiln club" }, courseCompletionExample: { course: "Pottery", grade: "A" } };
  for (const [type, subject] of Object.entries(examples)) {
    const credential = await api.issue(await api.template(type), subject);
    assertSatisfies(credential, await (await fetch(credential.credentialSchema.id)).json());
  }
});
