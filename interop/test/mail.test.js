import assert from "node:assert/strict";
import { after, beforeEach, test } from "node:test";
import { Api, eventually, OPEN_SCHEMA } from "../support/api.js";
import { adminOf } from "../support/browser.js";
import { bodiesOf } from "../support/inbox.js";
import { mailServer } from "../support/mail-server.js";
import { installation, startAttestry } from "../support/processes.js";
import { makeCertificate } from "../support/sites.js";

const certificate = makeCertificate();
const mail = await mailServer(certificate);
const settings = await installation({
  // As under systemd or in a container, where Java reads the environment as ASCII.
  LC_ALL: process.platform === "linux" ? "C" : process.env.LC_ALL,
  ATTESTRY_OUTBOUND_CA: certificate,
  ATTESTRY_SMTP_URL: `smtp://zo%C3%AB:has%C5%82o%40@localhost:${mail.port}`,
  ATTESTRY_MAIL_FROM: "Szkoła, Łódź <biuro@szkoła.example>",
});
const server = await startAttestry(settings);
process.env.ATTESTRY_URL = server.url;
after(() => server.stop());

let api;
let template;
beforeEach(async () => {
  mail.reset();
  api = await new Api(server.url).newProject();
  template = await api.template(await api.type(OPEN_SCHEMA));
});

const jobs = async (status) => (await api.call("GET", `jobs?status=${status}`)).items;
const issue = (address) => api.call("POST", `credentials/templates/${template}/vcs`, { recipient: `email:${address}`, credential: { subject: {} }, sendNotification: true });

/** Mails a holder, and gives the job if its first try has failed. */
async function send(address, changes) {
  mail.reset(changes);
  const { credentialId, holderUrl } = await issue(address);
  const own = (list) => list.find((job) => job.subject === credentialId);
  const waiting = own(await eventually(() => jobs("pending"), (list) => own(list)?.error || !own(list)));
  return { ...mail.sessions[0], credentialId, holderUrl, job: waiting ?? own(await jobs("failed")) };
}

const command = (session, verb) => session.commands.find((line) => line.startsWith(verb));
const decoded = (text) => text.replace(/\?=\s+=\?/g, "?==?").replace(/=\?UTF-8\?([BQ])\?(.*?)\?=/g, (_, how, word) => (how === "B" ? Buffer.from(word, "base64").toString() : decodeURIComponent(word.replaceAll("_", " ").replaceAll("=", "%"))));
const header = (message, name) => decoded(message.replace(/\r\n[ \t]/g, " ").match(new RegExp(`^${name}: +(.*)`, "m"))[1]);

test("mail goes under STARTTLS, with a password and a sender beyond ASCII", async () => {
  const sent = await send("odile@example.com");
  assert.deepEqual(sent.commands.slice(0, 3), ["EHLO [127.0.0.1]", "STARTTLS", "EHLO [127.0.0.1]"]);
  assert.match(Buffer.from(command(sent, "AUTH").split(" ")[2], "base64").toString(), /zoë.hasło@$/);
  assert.equal(command(sent, "MAIL"), "MAIL FROM:<biuro@xn--szkoa-n7a.example>");
  assert.equal(header(sent.message, "From"), "Szkoła, Łódź <biuro@xn--szkoa-n7a.example>");
  assert.match(sent.message, /^\p{ASCII}*$/u);
  assert.ok(bodiesOf(sent.message).plain.includes(sent.holderUrl));
});

test("mail goes to the exact address", async () => {
  const spellings = {
    "michał@example.org": "michał@example.org",
    "用户🎓@例子.example": "用户🎓@xn--fsqu00a.example",
    "odile@bücher.example": "odile@xn--bcher-kva.example",
    "odile@straße.example": "odile@xn--strae-oqa.example",
    "o'dile+a=b@example.org": "o'dile+a=b@example.org",
    "odile..b.@example.org": '"odile..b."@example.org',
  };
  for (const [given, spelt] of Object.entries(spellings)) {
    const sent = await send(given);
    assert.equal(command(sent, "RCPT"), `RCPT TO:<${spelt}>`);
    assert.equal(header(sent.message, "To").replace(/^<|>$/g, ""), spelt);
    assert.equal(command(sent, "MAIL").endsWith(" SMTPUTF8 BODY=8BITMIME"), /\P{ASCII}/u.test(spelt));
    assert.match(header(sent.message, "From"), /^"?Szkoła, Łódź"? </);
  }
});

test("without SMTPUTF8, an address that needs it gets nothing, and so does nobody else", async () => {
  const refused = await send("michał@example.org", { extensions: [] });
  assert.deepEqual([refused.job.status, command(refused, "MAIL")], ["failed", undefined]);
  assert.match(refused.job.error, /recipient's address .* does not offer SMTPUTF8/);
  assert.equal(command(await send("odile@bücher.example", { extensions: [] }), "RCPT"), "RCPT TO:<odile@xn--bcher-kva.example>");
});

test("a subject arrives as it was written, in short lines", async () => {
  for (const name of ["Żółć 🎓 ".repeat(12).trim(), "x".repeat(100), "=?UTF-8?Q?other?="]) {
    await api.call("PATCH", "project", { name });
    const { message } = await send("odile@example.com");
    assert.equal(header(message, "Subject"), `Your credential from ${name}: Interop`);
    assert.ok(message.match(/^Subject:.*(\r\n .*)*/m)[0].split("\r\n").every((line) => line.length <= 85), message);
  }
});

const STAGES = { CONNECT: "the connection", EHLO: "the greeting", STARTTLS: "TLS", AUTH: "the sign-in", MAIL: "the sender", RCPT: "the recipient", DATA: "the message", ".": "the message" };

test("a 5xx is final at every stage, even if the server hangs up, and never shows the address", async () => {
  for (const [verb, stage] of Object.entries(STAGES)) {
    for (const end of ["", "!"]) {
      const reply = `550-5.1.1 <odile@example.com>\r\n550 5.1.1 is unknown${end}`;
      const { job } = await send("odile@example.com", { replies: { [verb]: reply, HELO: reply } });
      assert.deepEqual([job.status, job.error], ["failed", `localhost refused ${stage} for good (550 5.1.1): there is no such mailbox`]);
    }
  }
});

test("the server's own words are in the credential's notifications", async () => {
  const { credentialId } = await send("odile@example.com", { replies: { RCPT: "550 5.1.1 <odile@example.com> is unknown" } });
  const [{ status, reply, error }] = (await api.call("GET", `credentials/${credentialId}/notifications`)).items;
  assert.deepEqual([status, reply], ["failed", "550 5.1.1 <odile@example.com> is unknown"]);
  assert.match(error, /no such mailbox$/);
});

test("a server that knows only HELO gets the mail", async () => {
  const sent = await send("odile@example.com", { replies: { EHLO: "502 what?" } });
  assert.deepEqual([sent.job, command(sent, "RCPT")], [undefined, "RCPT TO:<odile@example.com>"]);
});

test("a QUIT that fails changes nothing", async () => {
  for (const replies of [{ QUIT: "!" }, { QUIT: "554 no" }, { ".": "250 ok!" }]) {
    const { job, message } = await send("odile@example.com", { replies });
    assert.deepEqual([job, header(message, "To"), mail.sessions.length], [undefined, "odile@example.com", 1]);
  }
});

/** Lets the waiting job go through, so that it does not meet a later test's server. */
async function mend(job) {
  mail.reset();
  await api.call("POST", `jobs/${job.id}/retry`);
  await eventually(() => jobs("pending"), (list) => list.length === 0);
  assert.equal(mail.sessions.length, 1);
  return mail.sessions[0].message;
}

test("a 4xx is tried again at every stage, with the same message", async () => {
  for (const [verb, stage] of Object.entries(STAGES)) {
    const { job, message } = await send("odile@example.com", { replies: { [verb]: verb === "EHLO" ? "421 later" : "421 later!" } });
    assert.deepEqual([job.status, job.error], ["pending", `localhost refused ${stage} for now (421): the mail server is busy or shutting down`]);
    const second = await mend(job);
    assert.equal(header(second, "Message-ID"), `<${job.id}@xn--szkoa-n7a.example>`);
    assert.equal(Date.parse(header(second, "Date")), Math.floor(Date.parse(job.createdAt) / 1000) * 1000);
    if (verb === ".") assert.equal(second, message);
  }
});

test("a mail that waits is withdrawn when its credential is revoked or corrected, or its link replaced", async () => {
  for (const [method, path, body] of [["DELETE", ""], ["POST", "/corrections", { recipient: "email:right@example.com" }], ["POST", "/links"]]) {
    const { credentialId, job } = await send("wrong@example.com", { replies: { RCPT: "451 later" } });
    assert.equal(job.status, "pending");
    await api.call(method, `credentials/${credentialId}${path}`, body);
    assert.deepEqual(await jobs("pending"), []);
    const [{ status, error }] = (await api.call("GET", `credentials/${credentialId}/notifications`)).items;
    assert.match(`${status}: ${error}`, /^failed: it was withdrawn/);
  }
});

test("a server with an unknown certificate gets no password and no mail", async () => {
  const { job, commands } = await send("odile@example.com", { certificate: makeCertificate() });
  assert.deepEqual(commands, ["EHLO [127.0.0.1]", "STARTTLS"]);
  assert.match(job.error, /certificate/);
  await mend(job);
});

test("the admin shows a refusal, and sends the mail on request", async () => {
  const { credentialId } = await send("odile@example.com", { replies: { RCPT: "552 5.2.2 <odile@example.com> is over quota" } });
  const admin = await adminOf((await api.call("GET", "project")).id);
  const reason = "localhost refused the recipient for good (552 5.2.2): the mailbox is full";
  await admin.sees(`Mail was not sent: ${reason}.`);
  await admin.look("mail-overview");
  await admin.follow("Look at it");
  await admin.sees(reason);
  await admin.look("mail-jobs");
  await admin.follow(credentialId);
  await admin.sees(`The mail to the holder was not sent: ${reason}.`);
  await admin.look("mail-credential");
  mail.reset();
  await admin.goBack();
  await admin.press("Try now");
  await eventually(() => mail.sessions[0]?.message);
});
