// The server allows 20 calls a second without a key, and the verifiers' libraries neither cache nor wait.
import { setTimeout } from "node:timers/promises";

const { fetch } = globalThis;
let remembered;

async function patiently(input, init) {
  for (let tries = 0; ; tries++) {
    const answer = await fetch(input, init);
    const body = await answer.arrayBuffer();
    if (answer.status !== 429 || tries === 30) return () => new Response(body.byteLength > 0 ? body : null, answer);
    await setTimeout(1000 * (answer.headers.get("Retry-After") ?? 1));
  }
}

globalThis.fetch = async (input, init) => {
  if (new Headers(init?.headers).has("X-API-KEY")) return fetch(input, init);
  const url = input.url ?? String(input);
  const answer = remembered?.get(url) ?? patiently(input, init);
  remembered?.set(url, answer);
  return (await answer)();
};

/** During `checks`, each public document is fetched once. */
export async function fetchingOnce(checks) {
  remembered = new Map();
  try {
    await checks();
  } finally {
    remembered = undefined;
  }
}
