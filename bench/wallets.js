// Whole collections and whole presentations of an SD-JWT. wrk cannot sign, so the load comes from this
// process, on the server's cores, and what it takes of them is reported too.
import assert from "node:assert/strict";
import { availableParallelism } from "node:os";
import { call, LeanWallet } from "./lean-wallet.js";
import { COURSE, many, report } from "./measure.js";

export const BEHIND_A_PROXY = { ATTESTRY_TRUSTED_PROXIES: "127.0.0.1" };

/** BENCH_SCALE=0.05 shows that the script works, and measures nothing. */
const SCALE = Number(process.env.BENCH_SCALE ?? 1);
const HOLDERS = Math.ceil(500 * SCALE);
const AT_ONCE = 16;
const WARM_UP_SECONDS = 30 * SCALE;
const ROUNDS = 7;
const SECONDS = 3 * SCALE;

async function load(work, seconds) {
  const [began, cpu] = [performance.now(), process.cpuUsage()];
  const times = [];
  await many(AT_ONCE, async () => {
    for (let start = performance.now(); start < began + seconds * 1000; start = performance.now()) {
      await work();
      times.push(performance.now() - start);
    }
  });
  const elapsed = performance.now() - began;
  const { user, system } = process.cpuUsage(cpu);
  const own = (user + system) / 1000;
  const p99 = times.sort((one, other) => one - other)[Math.floor(times.length * 0.99)];
  return { rate: (times.length / elapsed) * 1000, p99, cost: own / times.length, share: (100 * own) / elapsed / availableParallelism() };
}

function summarise(name, runs) {
  const sorted = (figure) => runs.map((run) => run[figure]).sort((one, other) => one - other);
  const median = (figure) => sorted(figure)[(ROUNDS - 1) / 2];
  const rates = sorted("rate").map(Math.round);
  report(`Wallets: ${name}`, `${Math.round(median("rate"))} a second (${rates[0]} to ${rates.at(-1)}), p99 ${Math.round(median("p99"))} ms`);
  report("  the load generator's own CPU", `${median("cost").toFixed(1)} ms for each, ${Math.round(median("share"))}% of the ${availableParallelism()} cores`);
}

/** `copies` counts the stored copies, which have to match the collections. */
export async function measureWallets({ api, template }, copies) {
  const asProject = (path, body) => call(`${api.url}/api/v1-alpha1/${path}`, { "X-API-KEY": api.key }, body);
  const ids = await many(HOLDERS, async (n) => (await api.issue(template, COURSE, `email:w${n}@example.com`)).id);
  let [collected, presented] = [0, 0];

  async function collect() {
    const wallet = new LeanWallet();
    await wallet.collect((await asProject(`credentials/${ids[collected++ % HOLDERS]}/offers`, {})).offerUri);
    return wallet;
  }

  const wallets = await many(HOLDERS, collect);
  async function present() {
    const wallet = wallets[presented++ % HOLDERS];
    const { id, requestUri } = await asProject("presentations", { template, claims: ["grade"], formats: ["dc+sd-jwt"] });
    await wallet.present(requestUri);
    const { status, credentials } = await asProject(`presentations/${id}`);
    assert.deepEqual([status, Object.values(credentials)[0][0].claims], ["verified", { grade: COURSE.grade }]);
  }

  const trials = [["collections, 8 calls each", collect, []], ["presentations, 4 calls each", present, []]];
  for (const [, work] of trials) await load(work, WARM_UP_SECONDS);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [, work, runs] of trials) runs.push(await load(work, SECONDS));
  }
  assert.equal(await copies(), collected);
  for (const [name, , runs] of trials) summarise(name, runs);
}
