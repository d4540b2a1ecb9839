package org.attestry.kernel.storage;

import static java.util.Objects.requireNonNull;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.Priority;
import jakarta.annotation.Resource;
import jakarta.enterprise.inject.Alternative;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.PersistenceUnit;
import jakarta.transaction.Synchronization;
import jakarta.transaction.TransactionSynchronizationRegistry;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Optional;
import javax.naming.InitialContext;
import javax.naming.NamingException;
import javax.sql.DataSource;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.settings.Settings;
import org.attestry.kernel.settings.StartupRefusal;
import org.eclipse.persistence.sessions.Session;

/** Hands out the entity manager, and only once the schema is up to date. */
@Singleton
@Alternative // Jakarta EE 11 has an entity manager bean of its own, which ours replaces.
@Priority(1)
public class Database {
  /** The one that web.xml defines. persistence.xml makes the same choice. */
  private static final String OWN = "java:app/jdbc/attestry";

  @PersistenceContext private EntityManager transactional;

  @PersistenceUnit private EntityManagerFactory factory;

  @Resource private TransactionSynchronizationRegistry transactions;

  private final DataSource dataSource;
  private final boolean embedded;

  @Inject
  @SuppressWarnings("BanJNDI") // The name is the operator's own setting.
  Database(Settings settings) {
    try {
      this.dataSource = InitialContext.doLookup(settings.dataSource().orElse(OWN));
    } catch (NamingException e) {
      throw new StartupRefusal(
          "The container has no data source under the name in ATTESTRY_DATA_SOURCE.", e);
    }
    this.embedded = settings.isEmbedded();
    Schema.prepare(dataSource, settings);
  }

  /**
   * While the database is away, EclipseLink would hold each caller for several pauses of five
   * seconds.
   */
  @PostConstruct
  void failAtOnce() {
    factory.unwrap(Session.class).getLogin().setQueryRetryAttemptCount(0);
  }

  /**
   * Outside a transaction, each call gets a persistence context of its own. Payara would share one
   * among all background threads, and close it under them.
   */
  @Produces
  @Alternative
  @Singleton
  EntityManager entityManager() {
    return (EntityManager)
        Proxy.newProxyInstance(
            Database.class.getClassLoader(),
            new Class<?>[] {EntityManager.class},
            (proxy, method, arguments) -> {
              try {
                return method.invoke(
                    transactions.getTransactionKey() == null
                        ? factory.createEntityManager()
                        : transactional,
                    arguments);
              } catch (InvocationTargetException e) {
                throw requireNonNull(e.getCause());
              }
            });
  }

  /** Work with plain JDBC. */
  public interface Work {
    void on(Connection connection) throws SQLException;
  }

  /**
   * In the caller's transaction, whose changes so far it sees, or else with each statement
   * committed by itself.
   */
  public void use(Work work) {
    try {
      if (transactions.getTransactionKey() == null) {
        try (Connection connection = dataSource.getConnection()) {
          work.on(connection);
        }
      } else {
        transactional.flush();
        work.on(transactional.unwrap(Connection.class));
      }
    } catch (SQLException e) {
      throw new PersistenceException(e);
    }
  }

  /**
   * Has work done as the last thing in the caller's transaction. It fails the commit if it throws.
   */
  public void beforeCommit(Work work) {
    transactions.registerInterposedSynchronization(
        new Synchronization() {
          @Override
          public void beforeCompletion() {
            // The entity manager may have finished by now, but the connection is still the
            // transaction's.
            try (Connection connection = dataSource.getConnection()) {
              work.on(connection);
            } catch (SQLException e) {
              throw new PersistenceException(e);
            }
          }

          @Override
          public void afterCompletion(int status) {}
        });
  }

  public boolean isEmbedded() {
    return embedded;
  }

  public boolean isReachable() {
    try (Connection connection = dataSource.getConnection()) {
      return connection.isValid(2);
    } catch (SQLException e) {
      return false;
    }
  }

  /** Whether the database is away or takes no writes, rather than refused this one statement. */
  public static boolean isOutage(Throwable thrown) {
    return SqlFaults.isOutage(thrown);
  }

  /** What to tell a caller whom the database has refused, unless the fault is this server's. */
  public static Optional<Failure> refusalBehind(Throwable thrown) {
    return SqlFaults.explain(thrown);
  }
}
