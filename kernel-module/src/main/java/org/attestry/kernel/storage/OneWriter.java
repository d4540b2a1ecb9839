package org.attestry.kernel.storage;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.SQLTransientConnectionException;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Lets one transaction at a time into the embedded database. H2 writes a commit as a snapshot of
 * all its tables and indexes, taken one after another; if another transaction changes them
 * meanwhile and the process is then killed, rows and indexes no longer agree. Reads outside a
 * transaction do not wait.
 */
final class OneWriter implements InvocationHandler {
  static final ReentrantLock TURN = new ReentrantLock(true);
  private static final int WAIT_SECONDS = 60;

  private final Connection connection;
  private boolean hasTurn;

  private OneWriter(Connection connection) {
    this.connection = connection;
  }

  static Connection guard(Connection connection) {
    return (Connection)
        Proxy.newProxyInstance(
            OneWriter.class.getClassLoader(),
            new Class<?>[] {Connection.class},
            new OneWriter(connection));
  }

  @Override
  public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments)
      throws Throwable {
    String name = method.getName();
    if (name.endsWith("Statement") && !hasTurn && !connection.getAutoCommit()) {
      if (!TURN.tryLock(WAIT_SECONDS, TimeUnit.SECONDS)) {
        throw new SQLTransientConnectionException(
            "The embedded database is busy with a long transaction", "08001");
      }
      hasTurn = true;
    }
    try {
      return method.invoke(connection, arguments);
    } catch (InvocationTargetException e) {
      throw requireNonNull(e.getCause());
    } finally {
      if (hasTurn && endsTransaction(name, arguments)) {
        hasTurn = false;
        TURN.unlock();
      }
    }
  }

  private static boolean endsTransaction(String method, Object @Nullable [] arguments) {
    return arguments == null
        ? Set.of("commit", "rollback", "close").contains(method)
        : method.equals("setAutoCommit") && (Boolean) arguments[0];
  }
}
