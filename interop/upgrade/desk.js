// A credential from before there was a desk, which the desk has to find and put right.
import assert from "node:assert/strict";
import { eventually, OPEN_SCHEMA } from "../support/api.js";

export async function storeMisspeltName({ api: root }) {
  const api = await root.newProject();
  const template = await api.template(await api.type(OPEN_SCHEMA));
  const { id, credential, holderUrl } = await api.request(template, { firstName: "Zoë", lastName: "Müler-Quist" }, "email:zoe@example.com:base");
  const found = async (text) => (await api.call("GET", `credentials?q=${encodeURIComponent(text)}`)).items.map((item) => item.id);
  return {
    async "its holders are found by name, and their credentials can be suspended, corrected and given a new link"() {
      assert.deepEqual(await eventually(() => found("QUIST zoe"), (ids) => ids.length > 0), [id]);
      await api.call("PATCH", `credentials/${id}`, { status: "suspended" });
      assert.equal(await api.verdict(credential), "Credential Suspended");
      await api.call("PATCH", `credentials/${id}`, { status: "valid" });

      const next = await api.call("POST", `credentials/${id}/corrections`, { credential: { subject: { firstName: "Zoë", lastName: "Müller-Quist" } } });
      assert.deepEqual([await api.verdict(credential), await api.verdict(next.credential), await found("muller")], ["Credential Revoked", "valid", [next.id]]);
      assert.match(await (await fetch(holderUrl)).text(), /ller-Quist/);
      await api.call("POST", `credentials/${next.id}/links`, {});
      assert.equal((await fetch(holderUrl)).status, 404);
    },
  };
}
