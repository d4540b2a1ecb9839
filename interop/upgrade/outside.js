// Everything that a server calls: a signer, webhooks, a host of schemas, a mail server and a chain.
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { Wallet } from "ethers";
import { SMTPServer } from "smtp-server";
import { startChain } from "../support/chain.js";
import { site } from "../support/sites.js";

export async function startOutside() {
  /** While `down`, only what is below /steady answers well. `documents` are served by their paths. */
  const outside = { down: false, documents: {}, mails: [], messages: [], wallet: Wallet.createRandom(), chain: await startChain() };

  const { url } = await site(async ({ path, headers, body }) => {
    if (outside.documents[path]) return [200, outside.documents[path]];
    if (outside.down && !path.startsWith("/steady/")) return [path.startsWith("/refusing/") ? 401 : 503];
    if (path.endsWith("/hook")) return (outside.messages.push({ path, headers, body }), [200]);
    if (!path.endsWith("/sign")) return [404];
    const { domain, types, message } = JSON.parse(body);
    return [200, { signature: await outside.wallet.signTypedData(domain, types, message) }];
  });

  const smtp = new SMTPServer({
    disabledCommands: ["AUTH", "STARTTLS"],
    disableReverseLookup: true,
    closeTimeout: 1,
    onRcptTo: (address, session, done) => done(outside.down ? Object.assign(new Error("Try later"), { responseCode: 451 }) : null),
    async onData(stream, { envelope }, done) {
      outside.mails.push({ to: envelope.rcptTo[0].address, text: (await text(stream)).replaceAll("=\r\n", "") });
      done();
    },
  });
  await once(smtp.listen(0, "127.0.0.1"), "listening");

  return Object.assign(outside, {
    url,
    settings: { ...outside.chain.settings, ATTESTRY_SMTP_URL: `smtp://127.0.0.1:${smtp.server.address().port}`, ATTESTRY_MAIL_FROM: "registrar@example.org" },
    signer: (folder) => ({ delegatedSignature: { issuerDid: `did:pkh:eip155:1:${outside.wallet.address}`, endpoint: `${url}/${folder}/sign`, token: "a token" } }),
    /** The holder's link in the mail to this address, if one has come. */
    linkMailedTo: (address) => outside.mails.find((mail) => mail.to === address)?.text.match(/http\S+\/c\/[\w-]+/)[0],
    stop: () => (smtp.close(), outside.chain.stop()),
  });
}
