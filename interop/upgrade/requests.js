// Facts, a partnership, and a flow of each kind.
import assert from "node:assert/strict";
import { visitor } from "../support/browser.js";

const phone = "+15035550142";
const fullName = { firstName: "Odile", lastName: "Marsh" };
const credentialRequests = [{ type: "FullNameCredential" }, { type: "SsnCredential" }];
const VALUES = { fullName, ssn: "000456789" };

export async function storeFacts({ api: root, keep }) {
  const [owner, asker] = [await root.newProject(), await root.newProject()];
  const [{ id: ownerId }, { id: askerId }] = [await owner.call("GET", "project"), await asker.call("GET", "project")];
  await owner.call("PATCH", "project", { sharesWith: [{ project: askerId, consent: false }], oneClick: { riskSignals: "advanced", blockList: ["+15035550100"], redirectOrigins: ["https://example.org"] } });
  await asker.call("PATCH", "project", { trusts: [ownerId] });
  const facts = [{ type: "FullNameCredential", data: fullName }, { type: "SsnCredential", data: { ssn: "000451111" } }, { type: "BirthDateCredential", data: { birthDate: "1989-08-01" } }, { type: "TitleCredential", data: { title: "Potter" } }];
  const { credentials } = await owner.verified("POST", "credentials", { phone, email: "odile@example.com", credentials: facts });
  await owner.verified("PATCH", `credentials/${credentials[1].id}`, { data: { ssn: VALUES.ssn } });
  await owner.verified("PATCH", `credentials/${credentials[3].id}`, { status: "revoked" });
  await owner.verified("POST", "credentials", { email: "erased@example.com", credentials: facts });
  await owner.verified("DELETE", "userCredentials/erased@example.com");
  const ask = (api, more) => api.verified("POST", "1-click", { phone, credentialRequests, ...more });
  const { uuid } = await ask(asker, { includeProofs: true });

  keep(asker, "project", `/api/v2/1-click/${uuid}`);
  keep(owner, "project", "credentials", ...credentials.map(({ id }) => `/api/v2/credentials/${id}`), ...["odile", "erased"].map((name) => `/api/v2/userCredentials/${name}@example.com`));

  await owner.call("PATCH", "project", { oneClick: { flow: "semi-hosted", additionalInputs: "always" } });
  const semiHosted = await ask(owner);
  await owner.call("PATCH", "project", { oneClick: { flow: "hosted" } });
  const hosted = await ask(owner, { birthDate: "1989-08-01" });
  const matching = await owner.verified("POST", "hasMatchingCredentials", { phone, credentialRequests });

  return {
    async "open flows finish"() {
      await assert.rejects(owner.verified("GET", `1-click/${semiHosted.uuid}?code=${semiHosted.code}`), /OCE011/);
      assert.deepEqual((await owner.verified("PATCH", `1-click/${semiHosted.uuid}`, { birthDate: "1989-08-01" })).credentials, VALUES);
      const holder = await visitor();
      await holder.goto(hosted.url);
      await holder.getByLabel("six-digit code").fill(hosted.code);
      await holder.keyboard.press("Enter");
      await holder.press("Share with");
      await holder.sees("Your answer is recorded");
      assert.deepEqual((await owner.verified("GET", `1-click/${hosted.uuid}`)).credentials, VALUES);
      await holder.goto(matching.url);
      await holder.press("Decline");
      await holder.sees("Your answer is recorded");
    },
    async "a partner finds the facts, a blocked phone stays blocked, and a fact can be changed"() {
      assert.deepEqual((await ask(asker)).identity.credentials, VALUES);
      await assert.rejects(ask(owner, { phone: "+15035550100" }), /OCE017/);
      await owner.verified("PATCH", `credentials/${credentials[1].id}`, { data: { ssn: "000452222" } });
      assert.equal((await ask(asker)).identity.credentials.ssn, "000452222");
    },
  };
}
