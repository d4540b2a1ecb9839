// Nodemailer's SMTP server on loopback, and the mail that it has taken, as a reader would see it.
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { SMTPServer } from "smtp-server";
import { eventually } from "./api.js";

/** Takes all mail but that to nobody@…. */
export async function inbox(port = 0) {
  const mails = [];
  const smtp = new SMTPServer({
    disabledCommands: ["AUTH", "STARTTLS"],
    disableReverseLookup: true,
    closeTimeout: 1,
    onRcptTo: ({ address }, session, done) => done(address.startsWith("nobody@") ? Object.assign(new Error(`${address} is unknown here`), { responseCode: 550 }) : null),
    async onData(stream, { envelope }, done) {
      const message = await text(stream);
      mails.push({ to: envelope.rcptTo[0].address, message, ...bodiesOf(message) });
      done();
    },
  });
  await once(smtp.listen(port, "127.0.0.1"), "listening");
  return {
    settings: { ATTESTRY_SMTP_URL: `smtp://127.0.0.1:${smtp.server.address().port}`, ATTESTRY_MAIL_FROM: "office@example.org" },
    /** The first mail to an address, once it has come. */
    to: (address) => eventually(() => mails.find((mail) => mail.to === address)),
    /** The same, but each mail is given once. `mails` has those that are left. */
    take: async (address) => mails.splice(mails.indexOf(await eventually(() => mails.find((mail) => mail.to === address))), 1)[0],
    mails,
    stop: () => smtp.close(),
  };
}

/** The decoded parts of a message by their subtypes, such as `{ plain, html }`. */
export function bodiesOf(part) {
  const end = part.indexOf("\r\n\r\n");
  const [head, body] = [part.slice(0, end), part.slice(end + 4)];
  const boundary = /boundary="(.*)"/.exec(head)?.[1];
  if (boundary) return Object.assign({}, ...body.split(`--${boundary}`).slice(1, -1).map(bodiesOf));
  const decoders = {
    base64: () => Buffer.from(body, "base64").toString(),
    "quoted-printable": () => decodeURIComponent(body.replaceAll("=\r\n", "").replaceAll("%", "%25").replaceAll("=", "%")),
  };
  return { [/^Content-Type: text\/(\w+)/m.exec(head)[1]]: decoders[/^Content-Transfer-Encoding: (.*)/m.exec(head)[1]]?.() ?? body };
}
