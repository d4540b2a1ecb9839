import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { Api, eventually } from "./api.js";
import { startPostgres } from "./postgres.js";
import { API_KEY, freePort, scratchFolder } from "./processes.js";

const folder = scratchFolder();
const fetchInto = (goal, artifact, into) =>
  execFileSync("mvn", ["--batch-mode", "--quiet", `org.apache.maven.plugins:maven-dependency-plugin:3.11.0:${goal}`, `-Dartifact=${artifact}`, `-DoutputDirectory=${into}`], { cwd: folder, stdio: "inherit" });
const domain = join(folder, "payara6/glassfish/domains/domain1");
fetchInto("unpack", "fish.payara.distributions:payara:6.2025.9:zip", folder);
fetchInto("copy", "org.postgresql:postgresql:42.7.15", join(domain, "lib"));

// Before its first start: no clustering, no call home, and only two listeners, both on loopback.
const [port, adminPort] = [await freePort(), await freePort()];
const file = join(domain, "config/domain.xml");
const edits = [
  [/<hazelcast-config-specific-configuration[^>]*?(\/?)>/g, '<hazelcast-config-specific-configuration enabled="false"$1>'],
  [/<config name="server-config">/, '$&<phone-home-runtime-configuration enabled="false"/>'],
  [/<network-listener [^>]*name="http-listener-1"[^>]*?(\/?)>/, `<network-listener name="http-listener-1" protocol="http-listener-1" address="127.0.0.1" port="${port}" transport="tcp" thread-pool="http-thread-pool"$1>`],
  [/<network-listener [^>]*name="admin-listener"[^>]*?(\/?)>/, `<network-listener name="admin-listener" protocol="admin-listener" address="127.0.0.1" port="${adminPort}" transport="tcp" thread-pool="admin-thread-pool"$1>`],
  [/<network-listener (?=[^>]*name="http-listener-2")/, '$&enabled="false" '],
  [/<(iiop-listener|jmx-connector) /g, '$&enabled="false" '],
  [/<jms-service [^>]*?(\/?)>/g, '<jms-service default-jms-host="default_JMS_host" type="DISABLED"$1>'],
];
let xml = readFileSync(file, "utf8");
for (const [pattern, replacement] of edits) {
  assert.match(xml, pattern);
  xml = xml.replace(pattern, replacement);
}
writeFileSync(file, xml);

const postgres = await startPostgres();
const env = {
  ...process.env,
  ATTESTRY_DATA_SOURCE: "jdbc/credentials",
  ATTESTRY_BASE_URL: `http://127.0.0.1:${port}`,
  ATTESTRY_DATA_DIR: join(folder, "data"),
  ATTESTRY_MASTER_KEY: randomBytes(32).toString("base64"),
  ATTESTRY_API_KEY: API_KEY,
};
const asadmin = (...args) => execFileSync("sh", [join(folder, "payara6/bin/asadmin"), "--host", "127.0.0.1", "--port", adminPort, ...args], { env, stdio: "inherit" });
asadmin("start-domain");
try {
  const properties = `serverName=127.0.0.1:portNumber=${postgres.port}:databaseName=postgres:user=postgres:password=none`;
  asadmin("create-jdbc-connection-pool", "--datasourceclassname", "org.postgresql.ds.PGSimpleDataSource", "--restype", "javax.sql.DataSource", "--property", properties, "credentials");
  asadmin("create-jdbc-resource", "--connectionpoolid", "credentials", "jdbc/credentials");
  asadmin("deploy", resolve("../war/target/attestry.war"));

  const api = new Api(env.ATTESTRY_BASE_URL);
  const credential = await api.issue(await api.template("courseCompletionExample"), { course: "Pottery", grade: "A" });
  assert.equal(await api.verdict(credential), "valid");
  await api.call("DELETE", `credentials/${credential.id}`);
  assert.equal(await api.verdict(credential), "Credential Revoked");
  assert.equal(await postgres.query("postgres", "select count(*) from credential"), 1);
  await eventually(async () => (await fetch(`${api.url}/health/ready`)).ok);
  assert.match(await (await fetch(`${api.url}/admin`)).text(), /Sign in/);
  console.log("The WAR works on Payara Server, with the server's own data source.");
} catch (error) {
  console.error(readFileSync(join(domain, "logs/server.log"), "utf8").slice(-6000));
  throw error;
} finally {
  asadmin("stop-domain");
}
