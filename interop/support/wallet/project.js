// A project that offers diplomas to wallets, and asks wallets for them.
import assert from "node:assert/strict";
import { Api, eventually, ODILE } from "../api.js";
import { site } from "../sites.js";
import { SD_JWT, Wallet } from "./wallet.js";

export const DIPLOMA = { name: "Odile Marsh", grade: "Distinction", hours: 412, studio: { city: "Łódź", kiln: "wood" }, skills: ["throwing", "glazing"] };

const text = (title) => ({ type: "string", title });
const FIELDS = {
  name: text("Full name"),
  grade: text("Final grade"),
  hours: { type: "integer", title: "Hours at the wheel" },
  studio: { type: "object", properties: { city: text("City"), kiln: text("Kiln") } },
  skills: { type: "array", items: { type: "string" } },
};

export class Project extends Api {
  /** `settings` go to PATCH /project, and `options` to the template. */
  static async create({ url, settings, options } = {}) {
    const first = new Api(url);
    const project = new Project(first.url, (await first.newProject()).key);
    project.id = (await project.change({ name: "Eastwick Pottery School", ...settings })).id;
    return project.prepare(options);
  }

  async prepare(options) {
    this.issuer = await this.call("GET", "project/issuer");
    this.diplomaType = await this.type({ title: "Pottery diploma", properties: { credentialSubject: { type: "object", properties: FIELDS } } });
    this.diplomas = await this.newTemplate(options);
    return this;
  }

  async newTemplate(options, metadata = { name: "Diploma in Studio Pottery" }) {
    return (await this.call("POST", "credentials/templates", { metadata, chain: "base", credentials: { type: this.diplomaType, ...options } })).id;
  }

  change(settings) {
    return this.call("PATCH", "project", settings);
  }

  /** One that trusts this project's root. */
  wallet(options) {
    return new Wallet({ roots: [this.issuer.rootCertificate], ...options });
  }

  /** Gives the id of a new diploma. */
  async award({ subject = DIPLOMA, recipient = ODILE, template = this.diplomas, expiresAt, sendNotification = false } = {}) {
    return (await this.call("POST", `credentials/templates/${template}/vcs`, { recipient, credential: { subject, expiresAt }, sendNotification })).credential.id;
  }

  /** Offers a credential, by default a new diploma. */
  async offer(terms = {}, credentialId = undefined) {
    const id = credentialId ?? (await this.award());
    return { ...(await this.call("POST", `credentials/${id}/offers`, terms)), credentialId: id };
  }

  async statusOf(offer) {
    return (await this.call("GET", `offers/${offer.id}`)).status;
  }

  /** A wallet with a diploma in these formats. */
  async holder(formats = [SD_JWT], award = {}, wallet = this.wallet()) {
    const { offerUri, credentialId } = await this.offer({ formats }, await this.award(award));
    await wallet.collect(offerUri);
    return Object.assign(wallet, { credentialId });
  }

  /** By default, for a diploma's name and grade. */
  ask(terms = {}) {
    const usual = terms.dcql || terms.credentialRequests ? {} : { template: this.diplomas, claims: ["name", "grade"] };
    return this.call("POST", "presentations", { ...usual, ...terms });
  }

  result({ id }) {
    return this.call("GET", `presentations/${id}`);
  }

  /** Asks, lets the wallet answer, and gives the result. The wallet has to be told the same as the project. */
  async hear(wallet, terms, changes) {
    const asked = await this.ask(terms);
    const { status, body } = await wallet.present(asked.requestUri, changes);
    const result = await this.result(asked);
    assert.deepEqual([status, body.error], result.status === "refused" ? [400, "invalid_request"] : [200, undefined], JSON.stringify({ body, result }));
    return result;
  }

  /** A webhook's messages. `next` waits for one that it has not given yet. */
  async listen(...events) {
    const { url, calls } = await site(() => [200]);
    await this.call("POST", "webhooks", { url, events });
    let given = 0;
    return { calls, next: () => ((index) => eventually(() => calls[index]).then(({ body }) => JSON.parse(body)))(given++) };
  }
}

/** The claims of each credential in a verified result. Those of an mdoc are taken out of their namespace. */
export function claimsIn({ status, error, credentials }) {
  assert.equal(status, "verified", error);
  return Object.values(credentials).flatMap((all) => all.map(({ format, claims }) => (format === "mso_mdoc" ? Object.assign({}, ...Object.values(claims)) : claims)));
}

export function assertRefused({ status, error, credentials, identity }, reason) {
  assert.deepEqual({ status, credentials, identity }, { status: "refused", credentials: undefined, identity: undefined });
  assert.match(error, reason);
}
