// Search among many named holders on PostgreSQL, and what the index costs a batch.
//   node search.js [holders, by default 1000000]
import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { setTimeout } from "node:timers/promises";
import { Api } from "../interop/support/api.js";
import { startPostgres } from "../interop/support/postgres.js";
import { installation, JVM_OPTIONS, startAttestry } from "../interop/support/processes.js";
import { report } from "./measure.js";

const HOLDERS = Number(process.argv[2] ?? 1_000_000);
assert.ok(Number.isInteger(HOLDERS) && HOLDERS >= 1000 && HOLDERS <= 1_000_000, "the number of holders is from 1000 to 1000000");
const TRIAL_ROWS = Math.ceil(HOLDERS / 100);
const TRIALS = 3;
const SEARCHES = Math.min(300, HOLDERS / 50);
const TARGET_MILLIS = 50;
const PAGE = 50;
const SYLLABLES = "ba ce di fo gu ha je ki lo mü na pé qi ro su ta ve wi xo zu".split(" ");

let seed = 15;
const random = () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
/** As with real names, a few are very common and most are rare: Zipf's law, with a flatter top. */
const rankAmong = (count) => Math.floor(5 * (count / 5 + 1) ** random()) - 5;
const wordOf = (rank) => [...(rank + 400).toString(20)].map((digit) => SYLLABLES[parseInt(digit, 20)]).join("");
const given = (rank) => `A${wordOf(rank)}`;
const family = (rank) => `O${wordOf(rank)}`;
const holders = Array.from({ length: HOLDERS }, (_, n) => ({ email: `h${n}@example.com`, first: given(rankAmong(5000)), last: family(rankAmong(100_000)) }));
const anybody = () => holders[Math.floor(random() * HOLDERS)];

const postgres = await startPostgres();
const server = await startAttestry(
  await installation({ ATTESTRY_DB_URL: `jdbc:postgresql://127.0.0.1:${postgres.port}/postgres`, ATTESTRY_DB_USER: "postgres", ATTESTRY_MASTER_KEY: randomBytes(32).toString("base64") }),
  [JVM_OPTIONS],
);
const api = new Api(server.url);
const count = (table) => postgres.query("postgres", `select count(*) from ${table}`);

/** Gives the rows a second, upload included. The two fields are a name only if they are called so. */
async function batch(project, fields, rows) {
  const properties = Object.fromEntries(fields.map((field) => [field, { type: "string" }]));
  const template = await project.template(await project.type({ title: "Diploma", properties: { credentialSubject: { type: "object", properties } } }));
  const table = `email,${fields}\n${rows.map(({ email, first, last }) => `${email},${first},${last}\n`).join("")}`;
  const began = performance.now();
  let { body: tally } = await project.send("POST", `credentials/templates/${template}/batches`, table, "text/csv");
  while (tally.status === "pending") {
    assert.ok(performance.now() - began < 900_000, "the batch has not ended in 15 minutes");
    tally = await setTimeout(rows.length > TRIAL_ROWS ? 1000 : 50).then(() => project.call("GET", `credentials/batches/${tally.id}`));
  }
  assert.equal(tally.issued, rows.length, JSON.stringify(tally));
  return rows.length / ((performance.now() - began) / 1000);
}

const sorted = (figures) => figures.toSorted((one, other) => one - other);
const at = (share, figures) => sorted(figures)[Math.floor(share * (figures.length - 1))];

/** Times one search at a time, after as many others to warm up. Each answer has to be as long as the table says. */
async function search(name, draw) {
  const times = [];
  for (let n = -SEARCHES; n < SEARCHES; n++) {
    const [text, key] = draw();
    const began = performance.now();
    const { items } = await api.call("GET", `credentials?limit=${PAGE}&q=${encodeURIComponent(text)}`);
    if (n >= 0) times.push(performance.now() - began);
    assert.equal(items.length, Math.min(PAGE, bearers.get(key) ?? 0), text);
  }
  report(`Search: ${name}`, `median ${at(0.5, times).toFixed(1)} ms, p99 ${at(0.99, times).toFixed(1)} ms, at most ${at(1, times).toFixed(1)} ms`);
  return at(0.99, times);
}

const bearers = new Map([["one", 1]]);
for (const { first, last } of holders) for (const key of [first, last, `${first} ${last}`]) bearers.set(key, (bearers.get(key) ?? 0) + 1);
const NAMED = ["firstName", "lastName"];
report(`Batch of ${HOLDERS} named holders`, `${Math.round(await batch(api, NAMED, holders))} a second`);
assert.equal(await count("name_word"), 2 * HOLDERS);
report("Index: bytes for each holder", Math.round((await postgres.query("postgres", "select pg_total_relation_size('name_word')")) / HOLDERS));

const plain = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toUpperCase();
const top = () => Math.floor(random() * 5);
const both = (first, last) => [`${last} ${first}`, `${first} ${last}`];
const kinds = {
  "a whole name": ({ first, last }) => both(first, last),
  "a family name, without accents": ({ last }) => [plain(last), last],
  "a very common word": () => Array(2).fill(given(top())),
  "two very common words": () => both(given(top()), family(top())),
  "two that nobody has both of": () => [`${given(top())} ${given(5 + top())}`, "none"],
  "an email": ({ email }) => [email, "one"],
};
const slowest = [];
for (const [name, draw] of Object.entries(kinds)) slowest.push(await search(name, () => draw(anybody())));
const worst = Math.max(...slowest);
report("Search: the slowest p99", `${worst.toFixed(1)} ms; the target of ${TARGET_MILLIS} is ${worst < TARGET_MILLIS ? "met" : "MISSED"}`);

// In turns, and into the index as large as it now is.
const [other, named, nameless] = [await api.newProject(), [], []];
for (let trial = 0; trial < TRIALS; trial++) {
  const rows = holders.slice(trial * TRIAL_ROWS, (trial + 1) * TRIAL_ROWS);
  nameless.push(await batch(other, ["subjectArea", "topicArea"], rows));
  named.push(await batch(other, NAMED, rows));
}
assert.equal(await count("name_word"), 2 * (HOLDERS + TRIALS * TRIAL_ROWS));
const rates = (figures) => `${Math.round(at(0.5, figures))} a second (${Math.round(at(0, figures))} to ${Math.round(at(1, figures))})`;
report(`Batches of ${TRIAL_ROWS} without names`, rates(nameless));
report(`Batches of ${TRIAL_ROWS} with names`, rates(named));
report("What the index adds to a batch's time", `${Math.round(100 * (at(0.5, nameless) / at(0.5, named) - 1))}%`);
await server.stop();
