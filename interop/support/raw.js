// A request sent exactly as it is written, which fetch would tidy up or refuse.
import { once } from "node:events";
import http from "node:http";
import https from "node:https";
import { text } from "node:stream/consumers";

/** `from` is the loopback address that it comes from. Each request has a connection, and so a port, of its own. */
export async function send(origin, path, { body, headers, from } = {}) {
  const options = { path, method: body ? "POST" : "GET", headers, localAddress: from, family: 4, agent: false };
  const [answer] = await once((origin.startsWith("https") ? https : http).request(origin, options).end(body), "response");
  return { status: answer.statusCode, headers: answer.headers, text: await text(answer) };
}
