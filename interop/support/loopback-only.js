// Loaded before every test. Some clients fall back on public endpoints; here they fail instead.
import net from "node:net";

const connect = net.Socket.prototype.connect;

net.Socket.prototype.connect = function (...given) {
  const [first, second] = given.flat();
  const host = typeof first === "object" ? first.host : second;
  if (host !== "127.0.0.1" && host !== "localhost") {
    throw new Error(`A test tried to reach ${host}, which is not this machine`);
  }
  return connect.apply(this, given);
};
