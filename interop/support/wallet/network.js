// How a wallet reaches the server. Each has a loopback address of its own, and so a call limit of its own.
import assert from "node:assert/strict";
import { randomInt } from "node:crypto";
import { once } from "node:events";
import { request } from "node:http";
import { buffer } from "node:stream/consumers";

export const newAddress = () => `127.${randomInt(1, 255)}.${randomInt(256)}.${randomInt(1, 255)}`;

/** A `fetch` that follows no redirect. */
export function fetchFrom(localAddress = newAddress()) {
  return async (url, { method = "GET", headers, body } = {}) => {
    const sent = new Headers(headers);
    if (body instanceof URLSearchParams) sent.set("Content-Type", "application/x-www-form-urlencoded");
    const call = request(url, { method: method.toUpperCase(), headers: Object.fromEntries(sent), localAddress, family: 4, agent: false });
    const [answer] = await once(call.end(body instanceof URLSearchParams ? String(body) : body), "response");
    const bytes = await buffer(answer);
    return new Response(bytes.length > 0 ? bytes : null, { status: answer.statusCode, headers: answer.headers });
  };
}

/** `body` is parsed if it is JSON. */
export async function read(response) {
  const text = await response.text();
  const isJson = /^application\/json/.test(response.headers.get("Content-Type"));
  return { status: response.status, headers: response.headers, body: isJson ? JSON.parse(text) : text };
}

/** A public document, which has to come with this media type. */
export async function published(url, type = "application/json") {
  const response = await fetchFrom()(url, { headers: { Accept: type } });
  assert.deepEqual([url, response.status, response.headers.get("Content-Type")?.split(";")[0]], [url, 200, type]);
  return response;
}

export const publishedJson = async (url) => (await published(url)).json();

/** Where the standards put an issuer's metadata: before its path. */
export function wellKnown(issuer, name) {
  const { origin } = new URL(issuer);
  return `${origin}/.well-known/${name}${issuer.slice(origin.length)}`;
}
