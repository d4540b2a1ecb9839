// Records what a release answers, and holds a later server's answers against that.
import assert from "node:assert/strict";

/** What may differ between two readings of one status list. */
const OF_THE_MOMENT = ["proof", "validFrom", "validUntil", "issuanceDate", "expirationDate"];

/** A call's status and content. Of a page, that is its heading, the holder's name, its claims and its badges. */
export async function ask({ url, key, body }) {
  const headers = { ...(key && { "X-API-KEY": key, Authorization: key }), "Content-Type": "application/json" };
  const answer = await fetch(url, { method: body ? "POST" : "GET", headers, body: JSON.stringify(body) });
  const text = await answer.text();
  const type = answer.headers.get("Content-Type") ?? "";
  if (type.includes("html")) return { status: answer.status, shown: [...text.matchAll(/<(?:h1|dd|span class="badge|bdi class="holder")[^>]*>([^<]+)/g)].map((match) => match[1]) };
  const content = type.includes("json") ? JSON.parse(text) : text;
  if (url.includes("/status-lists/")) OF_THE_MOMENT.forEach((name) => delete content[name]);
  return { status: answer.status, content };
}

/** Asks these, and then without a key every address below `base` that an answer names. */
export async function record(base, calls) {
  const answers = [];
  for (const call of calls) answers.push({ call, answer: await ask(call) });
  const links = new Set(JSON.stringify(answers.map(({ answer }) => answer)).match(new RegExp(`${base}/(c|api/(v1-alpha1/credentials/(status-lists|types)|jsonSchema))/[^"#\\\\,\\s]+`, "g")));
  for (const link of links) {
    const answer = await ask({ url: link });
    answers.push({ call: { url: link }, answer });
    const download = { url: `${link}?download=json` };
    if (answer.shown) answers.push({ call: download, answer: await ask(download) });
  }
  return answers;
}

/**
 * The ways in which `now` fails a program that relied on `old`. An object may gain members, some lists may gain
 * entries, and explanations may be reworded; a signed credential stays exactly as it is.
 */
export function breaks(old, now, path = "") {
  const broken = [`${path}: was ${JSON.stringify(old)}, is ${JSON.stringify(now)}`];
  const name = path.split("/").at(-1);
  if (name === "warnings") return Array.isArray(now) ? [] : broken;
  if (["error", "message"].includes(name) && typeof old === "string") return typeof now === "string" && now ? [] : broken;
  if (old === null || typeof old !== "object" || now === null || typeof now !== "object") return old === now ? [] : broken;
  if (old.proof?.proofValue) return JSON.stringify(old) === JSON.stringify(now) ? [] : broken;
  if (Array.isArray(old) !== Array.isArray(now)) return broken;
  if (Array.isArray(old) && ["@context", "verificationMethod", "assertionMethod", "service", "shown"].includes(name)) {
    return old.every((entry) => now.some((other) => breaks(entry, other).length === 0)) ? [] : broken;
  }
  if (Array.isArray(old) && old.length !== now.length) return broken;
  const cause = (verdict) => String(verdict.error).split(":")[0];
  if ("isValid" in old && cause(old) !== cause(now)) return broken;
  return Object.keys(old).flatMap((key) => breaks(old[key], now[key], `${path}/${key}`));
}

/** A call may list `corrected`: the places where the release gave a wrong result. */
export async function assertSameAnswers(recorded) {
  const found = [];
  for (const { call, answer } of recorded) {
    found.push(...breaks(answer, await ask(call)).filter((difference) => !call.corrected?.includes(difference.split(":")[0])).map((difference) => `${call.url} ${difference}`));
  }
  assert.deepEqual(found, []);
}
