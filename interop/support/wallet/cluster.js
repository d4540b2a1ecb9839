// Two nodes on one PostgreSQL, behind a balancer that gives each call to the other node than the last.
// Their base URL has a path, which the standards' well-known addresses have to get round.
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { createServer, request } from "node:http";
import { startPostgres } from "../postgres.js";
import { installation, startAttestry } from "../processes.js";
import { newAddress } from "./network.js";

export async function startCluster(more) {
  const ports = [];
  const served = [0, 0];
  let calls = 0;
  const balancer = createServer((call, answer) => {
    const turn = calls++ % 2;
    served[turn]++;
    // Each call comes from another address, so that no test waits for the call limit.
    const options = { host: "127.0.0.1", port: ports[turn], localAddress: newAddress(), agent: false, method: call.method, path: call.url, headers: { ...call.headers, connection: "close" } };
    const passed = request(options, (given) => given.pipe(answer.writeHead(given.statusCode, given.headers)));
    call.pipe(passed.on("error", () => answer.destroy()));
  });
  await once(balancer.listen(0, "127.0.0.1").unref(), "listening");
  const url = `http://localhost:${balancer.address().port}/credentials`;

  const postgres = await startPostgres();
  const common = {
    ATTESTRY_BASE_URL: url,
    ATTESTRY_DB_URL: `jdbc:postgresql://127.0.0.1:${postgres.port}/postgres`,
    ATTESTRY_DB_USER: "postgres",
    ATTESTRY_MASTER_KEY: randomBytes(32).toString("base64"),
    ATTESTRY_OUTBOUND_OFFLINE: "true",
    ...more,
  };
  const settings = [await installation(common), await installation(common)];
  ports.push(...settings.map((each) => each.ATTESTRY_PORT));
  const nodes = await Promise.all(settings.map((each) => startAttestry(each)));
  return { url, served, postgres, stop: () => Promise.all(nodes.map((node) => node.stop())) };
}
