import assert from "node:assert/strict";
import { test } from "node:test";
import { breaks } from "./answers.js";

const signed = { id: "a", proof: { proofValue: "0x1" } };

test("an answer may gain members and reword its explanations", () => {
  assert.deepEqual(breaks({ a: [{ b: 1 }], error: "x", service: [{ id: 1 }] }, { a: [{ b: 1, c: 2 }], d: 3, error: "y", service: [{ id: 2 }, { id: 1 }] }), []);
});

test("it may not lose or change a value, a list's length, a verdict's cause or a signed credential", () => {
  for (const [old, now] of [
    [{ a: null }, {}],
    [{ a: 1 }, { a: "1" }],
    [{ a: [] }, { a: {} }],
    [{ a: [1] }, { a: [1, 2] }],
    [{ error: "x" }, { error: null }],
    [{ service: [{ id: 1 }] }, { service: [{ id: 2 }] }],
    [{ isValid: false, error: "Credential Revoked" }, { isValid: false, error: "Invalid Proof: why" }],
    [signed, { ...signed, more: 1 }],
  ]) {
    assert.equal(breaks(old, now).length, 1, JSON.stringify([old, now]));
  }
});
