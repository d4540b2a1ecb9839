// An SMTP server on loopback that keeps what it is sent, and answers as a test tells it to.
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:net";
import { TLSSocket } from "node:tls";

const USUAL = { CONNECT: "220 ready", STARTTLS: "220 go on", AUTH: "235 2.7.0 welcome", DATA: "354 go on", QUIT: "221 bye" };

/**
 * `replies` overrides the answer to a verb, to CONNECT, or to "." at the end of a message. The server
 * hangs up after a reply that ends with "!", and instead of one that is only that.
 */
export async function mailServer(certificate) {
  const mail = {
    sessions: [],
    reset: (changes) => Object.assign(mail, { sessions: [], replies: {}, certificate, extensions: ["8BITMIME", "SMTPUTF8", "AUTH PLAIN"] }, changes),
  };
  const server = createServer((socket) => {
    const session = { commands: [], secure: false };
    mail.sessions.push(session);
    converse(socket.unref(), session, mail)("CONNECT");
  });
  await once(server.listen(0, "127.0.0.1").unref(), "listening");
  return mail.reset({ port: server.address().port });
}

function converse(socket, session, mail) {
  let unread = "";
  let lines = null;

  function answer(verb) {
    const offers = ["localhost", ...(session.secure ? mail.extensions : ["STARTTLS"])];
    const hello = offers.map((offer, n) => `250${n + 1 < offers.length ? "-" : " "}${offer}`).join("\r\n");
    const reply = mail.replies[verb] ?? (verb === "EHLO" ? hello : (USUAL[verb] ?? "250 2.0.0 ok"));
    if (reply.endsWith("!")) return socket.end(reply.replace("!", reply === "!" ? "" : "\r\n"));
    socket.write(`${reply}\r\n`);
    if (reply.startsWith("354")) lines = [];
    if (verb === "STARTTLS" && reply.startsWith("220")) {
      session.secure = true;
      const identity = { cert: readFileSync(mail.certificate), key: readFileSync(`${mail.certificate}.key`) };
      converse(new TLSSocket(socket.removeAllListeners("data"), { isServer: true, ...identity }), session, mail);
    }
  }

  function hear(line) {
    if (!lines) {
      session.commands.push(line);
      answer(line.split(" ")[0]);
    } else if (line === ".") {
      session.message = lines.join("\r\n");
      lines = null;
      answer(".");
    } else {
      lines.push(line);
    }
  }

  socket.on("error", () => socket.destroy());
  socket.on("data", (bytes) => {
    const parts = (unread + bytes.toString("latin1")).split("\r\n");
    unread = parts.pop();
    parts.forEach((line) => hear(Buffer.from(line, "latin1").toString()));
  });
  return answer;
}
