package org.attestry.kernel.storage;

import java.io.IOException;
import java.net.Socket;
import java.util.Collections;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.logging.Level;
import java.util.logging.Logger;
import jdk.net.ExtendedSocketOptions;
import org.attestry.kernel.outbound.Sockets;

/**
 * The sockets below this node's own connections to PostgreSQL. The driver makes this by its name.
 */
public final class PostgresSockets extends Sockets {

  private static final Logger LOG = Logger.getLogger(PostgresSockets.class.getName());
  private static final Set<Socket> OPEN = Collections.newSetFromMap(new WeakHashMap<>());

  /**
   * A statement that awaits its answer sends nothing. Without these probes it would take two hours
   * to learn that its connection is gone, as after a failover that is too quick for the {@link
   * Watchdog}.
   */
  @Override
  public Socket createSocket() throws IOException {
    var socket = new Socket();
    if (socket.supportedOptions().contains(ExtendedSocketOptions.TCP_KEEPIDLE)) {
      socket.setOption(ExtendedSocketOptions.TCP_KEEPIDLE, 5);
      socket.setOption(ExtendedSocketOptions.TCP_KEEPINTERVAL, 2);
      socket.setOption(ExtendedSocketOptions.TCP_KEEPCOUNT, 3);
    }
    synchronized (OPEN) {
      OPEN.add(socket);
    }
    return socket;
  }

  /** Below TLS, whose own close would wait for a write that is stuck. */
  static void closeAll() {
    synchronized (OPEN) {
      for (Socket socket : OPEN) {
        try {
          socket.close();
        } catch (IOException e) {
          LOG.log(Level.FINE, "A socket did not close cleanly", e);
        }
      }
      OPEN.clear();
    }
  }
}
