// A thin client of the credentials API, which fails a test on any error.
import assert from "node:assert/strict";
import { setTimeout } from "node:timers/promises";
import { API_KEY } from "./processes.js";

export const ODILE = "email:odile@example.com:polygon-amoy";
export const OPEN_SCHEMA = { title: "Anything", properties: { credentialSubject: { type: "object" } } };

export class Api {
  constructor(url = process.env.ATTESTRY_URL, key = API_KEY) {
    this.url = url;
    this.key = key;
  }

  async call(method, path, body, headers = {}) {
    const answer = await fetch(new URL(path, `${this.url}/api/v1-alpha1/`), {
      method,
      headers: { "X-API-KEY": this.key, "Content-Type": "application/json", ...headers },
      body: JSON.stringify(body),
    });
    const text = await answer.text();
    assert.ok(answer.ok, text);
    return JSON.parse(text);
  }

  /** Sends any body, and gives the answer whatever its status. */
  async send(method, path, body, type = "application/json") {
    const answer = await fetch(new URL(path, `${this.url}/api/v1-alpha1/`), { method, headers: { "X-API-KEY": this.key, "Content-Type": type }, body });
    return { status: answer.status, body: await answer.json() };
  }

  /** Calls Verified's API. */
  verified(method, path, body) {
    return this.call(method, `../v2/${path}`, body, { Authorization: this.key });
  }

  async newProject() {
    return new Api(this.url, (await this.call("POST", "projects", { name: "Interop" })).apiKey);
  }

  async type(definition) {
    return (await this.call("POST", "credentials/types", definition)).id;
  }

  async template(type, options = {}, chain = "base") {
    const body = { metadata: { name: "Interop" }, chain, credentials: { type, ...options } };
    return (await this.call("POST", "credentials/templates", body)).id;
  }

  request(template, subject, recipient = ODILE, headers = {}) {
    return this.call("POST", `credentials/templates/${template}/vcs`, { recipient, credential: { subject } }, headers);
  }

  async issue(template, subject, recipient) {
    return (await this.request(template, subject, recipient)).credential;
  }

  action(id) {
    return this.call("GET", `../2022-06-09/actions/${id}`);
  }

  /** The action, once it is no longer pending. */
  outcome(id) {
    return eventually(() => this.action(id), (action) => action.status !== "pending");
  }

  /** Issues a credential that is published later, and waits for it. */
  async published(template, subject, recipient) {
    const { id } = await this.request(template, subject, recipient);
    const { status, error } = await this.outcome(id);
    assert.equal(status, "succeeded", error);
    return (await this.call("GET", `credentials/${id}`)).unencryptedCredential;
  }

  /** A credential in another format: an object, a token, or an image's bytes. */
  async rendition(id, format) {
    const answer = await fetch(`${this.url}/api/v1-alpha1/credentials/${id}/as/${format}`, { headers: { "X-API-KEY": this.key } });
    const bytes = Buffer.from(await answer.arrayBuffer());
    if (!answer.ok) throw Object.assign(new Error(`${format}: ${bytes}`), { status: answer.status });
    const type = answer.headers.get("Content-Type");
    if (type.startsWith("image/")) return bytes;
    return type.includes("jwt") ? bytes.toString() : JSON.parse(bytes);
  }

  async verdict(credential) {
    return (await this.call("POST", "credentials/verification/verify", { credential })).error ?? "valid";
  }
}

/** Waits for what happens in another process. The deadline only ends a test that would hang. */
export async function eventually(probe, wanted = Boolean) {
  const deadline = Date.now() + 180_000;
  for (;;) {
    const value = await probe();
    if (wanted(value)) return value;
    assert.ok(Date.now() < deadline, `still ${JSON.stringify(value)}`);
    await setTimeout(100);
  }
}
