package org.attestry.launcher;

import java.lang.reflect.Proxy;
import java.util.List;
import org.attestry.kernel.settings.Drain;

/**
 * Drains the server on SIGTERM and Ctrl-C before the JVM begins to exit. A shutdown hook would be
 * too late, since it runs beside the container's own.
 */
final class StopSignals {
  private StopSignals() {}

  /** By reflection, because the compiler warns of every use of {@code sun.misc}. */
  static void install() throws ReflectiveOperationException {
    Class<?> signal = Class.forName("sun.misc.Signal");
    Class<?> handler = Class.forName("sun.misc.SignalHandler");
    Object stop =
        Proxy.newProxyInstance(
            StopSignals.class.getClassLoader(),
            new Class<?>[] {handler},
            (proxy, method, arguments) -> {
              Drain.await();
              System.exit(0);
              return null;
            });
    for (String name : List.of("TERM", "INT")) {
      signal
          .getMethod("handle", signal, handler)
          .invoke(null, signal.getConstructor(String.class).newInstance(name), stop);
    }
  }
}
