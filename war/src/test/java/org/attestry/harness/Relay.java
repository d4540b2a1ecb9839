package org.attestry.harness;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * The network between two programs on this machine, which can go silent without closing anything.
 */
public final class Relay implements AutoCloseable {
  private final ServerSocket listener = new ServerSocket(0, 100, InetAddress.getLoopbackAddress());
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final Queue<Socket> sockets = new ConcurrentLinkedQueue<>();
  private final Set<Socket> lost = ConcurrentHashMap.newKeySet();
  private boolean broken;

  public Relay(int target) throws IOException {
    threads.submit(() -> accept(target));
  }

  public int port() {
    return listener.getLocalPort();
  }

  /** Nothing more passes on any connection there is, or that is made before {@link #mend}. */
  public synchronized void cut() {
    broken = true;
    lost.addAll(sockets);
  }

  /** The ends of the lost connections learn that they are gone, as they would from TCP. */
  public synchronized void mend() throws IOException {
    broken = false;
    for (Socket socket : lost) {
      socket.close();
    }
  }

  @Override
  public void close() throws IOException {
    listener.close();
    cut();
    mend();
    threads.shutdown();
  }

  /** Ends by throwing, once the listener is closed. */
  private Void accept(int target) throws IOException {
    while (true) {
      join(listener.accept(), new Socket(InetAddress.getLoopbackAddress(), target));
    }
  }

  private synchronized void join(Socket caller, Socket callee) {
    sockets.addAll(List.of(caller, callee));
    if (broken) {
      cut();
    }
    threads.submit(() -> pass(caller, callee));
    threads.submit(() -> pass(callee, caller));
  }

  private Void pass(Socket from, Socket to) throws IOException {
    var bytes = new byte[8192];
    to.setTcpNoDelay(true);
    try {
      for (int count; (count = from.getInputStream().read(bytes)) >= 0 && !lost.contains(from); ) {
        to.getOutputStream().write(bytes, 0, count);
      }
    } finally {
      if (!lost.contains(from)) {
        to.close();
      }
    }
    return null;
  }
}
