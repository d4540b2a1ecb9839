package org.attestry.identity.user;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import jakarta.security.enterprise.credential.UsernamePasswordCredential;
import jakarta.security.enterprise.identitystore.CredentialValidationResult;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.sealing.Sealer;
import org.attestry.kernel.settings.Secret;
import org.attestry.kernel.storage.Ids;
import org.attestry.kernel.storage.Locks;
import org.attestry.kernel.storage.Transactions;

/**
 * Checks passwords, within limits that hold across nodes. An attempt counts as failed until it has
 * succeeded, so concurrent guesses get no more tries.
 */
@Singleton
public class SignIns {
  public static final Duration WINDOW = Duration.ofMinutes(15);
  private static final int PER_CLIENT_AND_NAME = 5;
  private static final int PER_CLIENT = 20;

  /** High, so that one stranger cannot lock a user out. */
  private static final int PER_NAME = 200;

  private final EntityManager entities;
  private final Transactions transactions;
  private final Locks locks;
  private final Users users;
  private final Sealer sealer;
  private final Clock clock;

  @Inject
  SignIns(
      EntityManager entities,
      Transactions transactions,
      Locks locks,
      Users users,
      Sealer sealer,
      Clock clock) {
    this.entities = entities;
    this.transactions = transactions;
    this.locks = locks;
    this.users = users;
    this.sealer = sealer;
    this.clock = clock;
  }

  /** The user, if the password is theirs. Throws {@link Failure} after too many that were not. */
  public Optional<User> signIn(String client, String name, Secret password) {
    String clientHash = sealer.keyedHex("sign-in-client", client);
    String nameHash = sealer.keyedHex("sign-in-name", name.strip().toLowerCase(Locale.ROOT));
    transactions.run(() -> count(clientHash, nameHash));
    if (users.validate(new UsernamePasswordCredential(name, password.reveal())).getStatus()
        != CredentialValidationResult.Status.VALID) {
      return Optional.empty();
    }
    transactions.run(
        () ->
            entities
                .createNativeQuery(
                    "delete from sign_in_attempt where client_hash = ? and name_hash = ?")
                .setParameter(1, clientHash)
                .setParameter(2, nameHash)
                .executeUpdate());
    return users.find(name);
  }

  private void count(String client, String name) {
    locks.hold(List.of("sign-ins"));
    entities
        .createNativeQuery("delete from sign_in_attempt where id < ?")
        .setParameter(1, Ids.firstAt(clock.instant().minus(WINDOW)))
        .executeUpdate();
    if (attempts(client, name) >= PER_CLIENT_AND_NAME
        || attempts(client, "%") >= PER_CLIENT
        || attempts("%", name) >= PER_NAME) {
      throw Failure.of(
          Failure.Kind.TOO_MANY_CALLS, "Too many sign-ins have failed. Try again in 15 minutes.");
    }
    entities
        .createNativeQuery(
            "insert into sign_in_attempt (id, client_hash, name_hash) values (?, ?, ?)")
        .setParameter(1, Ids.next(clock.instant()))
        .setParameter(2, client)
        .setParameter(3, name)
        .executeUpdate();
  }

  private long attempts(String client, String name) {
    return ((Number)
            entities
                .createNativeQuery(
                    "select count(*) from sign_in_attempt where client_hash like ? and name_hash like ?")
                .setParameter(1, client)
                .setParameter(2, name)
                .getSingleResult())
        .longValue();
  }
}
