package org.attestry.kernel.outbound;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.SocketAddress;
import java.util.function.Predicate;

/**
 * Sockets that check the address as they connect, so that no DNS answer can slip past the rules.
 */
final class GuardedSockets extends Sockets {
  private final Predicate<InetAddress> permitted;

  /** The address is not one that users' URLs may reach. */
  static final class Forbidden extends IOException {
    private static final long serialVersionUID = 1L;
  }

  GuardedSockets(Predicate<InetAddress> permitted) {
    this.permitted = permitted;
  }

  @Override
  public Socket createSocket() {
    return new Socket(Proxy.NO_PROXY) {
      @Override
      public void connect(SocketAddress endpoint, int timeout) throws IOException {
        if (!(endpoint instanceof InetSocketAddress target)
            || target.isUnresolved()
            || !permitted.test(target.getAddress())) {
          throw new Forbidden();
        }
        super.connect(endpoint, timeout);
      }
    };
  }
}
