package org.attestry.identity.user;

import jakarta.annotation.PostConstruct;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import jakarta.security.enterprise.credential.UsernamePasswordCredential;
import jakarta.security.enterprise.identitystore.CredentialValidationResult;
import jakarta.security.enterprise.identitystore.IdentityStore;
import jakarta.security.enterprise.identitystore.Pbkdf2PasswordHash;
import jakarta.transaction.Transactional;
import java.text.Collator;
import java.time.Clock;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.attestry.identity.project.Actor;
import org.attestry.identity.project.Audited;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;
import org.attestry.kernel.settings.Secret;
import org.attestry.kernel.settings.Settings;
import org.attestry.kernel.storage.Ids;
import org.attestry.kernel.storage.Locks;

/** The users, as Jakarta Security's identity store. Passwords are hashed with PBKDF2. */
@Singleton
public class Users implements IdentityStore {
  public static final String FIRST = "admin";
  private static final int MAX_PASSWORD_LENGTH = 200;

  private final EntityManager entities;
  private final Locks locks;
  private final Pbkdf2PasswordHash hashing;
  private final Event<Audited> events;
  private final Clock clock;

  @Inject
  Users(
      EntityManager entities,
      Locks locks,
      Pbkdf2PasswordHash hashing,
      Event<Audited> events,
      Clock clock) {
    this.entities = entities;
    this.locks = locks;
    this.hashing = hashing;
    this.events = events;
    this.clock = clock;
  }

  /** Someone can sign in. */
  record UserCreated(Actor actor, String target) implements Audited {}

  /** Someone can no longer sign in. */
  record UserDeleted(Actor actor, String target) implements Audited {}

  /** A user has a new password. */
  record PasswordChanged(Actor actor, String target) implements Audited {}

  @PostConstruct
  void chooseHashing() {
    hashing.initialize(
        Map.of(
            "Pbkdf2PasswordHash.Algorithm",
            "PBKDF2WithHmacSHA512",
            "Pbkdf2PasswordHash.Iterations",
            "220000"));
  }

  /** An unknown name takes as long as a wrong password. */
  public CredentialValidationResult validate(UsernamePasswordCredential given) {
    char[] password = given.getPassword().getValue();
    Optional<User> user = find(given.getCaller());
    if (user.isEmpty()) {
      hashing.generate(password);
    }
    return user.filter(known -> hashing.verify(password, known.passwordHash()))
        .map(known -> new CredentialValidationResult(known.name()))
        .orElse(CredentialValidationResult.INVALID_RESULT);
  }

  public Optional<User> find(String name) {
    return all().stream()
        .filter(user -> user.name().equals(name.strip().toLowerCase(Locale.ROOT)))
        .findFirst();
  }

  public List<User> all() {
    // Sorted here, since each database has a collation of its own.
    return entities.createQuery("select u from User u", User.class).getResultList().stream()
        .sorted(Comparator.comparing(User::name, Collator.getInstance(Locale.ROOT)))
        .toList();
  }

  @Transactional
  public void create(Actor maker, Field form) {
    // Lower case can be longer than what was typed.
    Optional<String> name =
        form.get("name")
            .required()
            .parse(text -> Field.line(text.toLowerCase(Locale.ROOT), 100).strip());
    Optional<Secret> password = password(form);
    boolean readOnly = form.get("readOnly").bool().orElse(false);
    form.finish();
    if (!insert(maker, name.orElseThrow(), password.orElseThrow(), readOnly)) {
      throw Failure.invalid("/name", "is taken");
    }
  }

  @Transactional
  public void changePassword(Actor actor, String name, Field form) {
    Optional<Secret> password = password(form);
    form.finish();
    change(actor, get(name), password.orElseThrow());
  }

  /**
   * Makes this the password of {@code admin}, which is the way back in for an operator who is
   * locked out.
   */
  @Transactional
  public void configure(Actor server, Secret password) {
    find(FIRST)
        .ifPresentOrElse(
            user ->
                Optional.of(user)
                    .filter(
                        known ->
                            !hashing.verify(password.reveal().toCharArray(), known.passwordHash()))
                    .ifPresent(known -> change(server, known, password)),
            () -> insert(server, FIRST, password, false));
  }

  @Transactional
  public void delete(Actor actor, String name) {
    locks.hold(List.of("users"));
    User user = get(name);
    if (all().stream().allMatch(other -> other.readOnly() || other.id().equals(user.id()))) {
      throw Failure.of(Failure.Kind.CONFLICT, "The last administrator cannot be deleted");
    }
    entities.remove(user);
    events.fire(new UserDeleted(actor, user.name()));
  }

  private User get(String name) {
    return find(name)
        .orElseThrow(() -> Failure.notFound("There is no user " + Documents.quote(name)));
  }

  private void change(Actor actor, User user, Secret password) {
    user.changePassword(hashing.generate(password.reveal().toCharArray()));
    events.fire(new PasswordChanged(actor, user.name()));
  }

  private boolean insert(Actor maker, String name, Secret password, boolean readOnly) {
    boolean added =
        entities
                .createNativeQuery(
                    "insert into admin_user (id, name, password_hash, read_only, created_at) values (?, ?, ?, ?, ?) on conflict do nothing")
                .setParameter(1, Ids.next(clock.instant()))
                .setParameter(2, name)
                .setParameter(3, hashing.generate(password.reveal().toCharArray()))
                .setParameter(4, readOnly)
                .setParameter(5, clock.millis())
                .executeUpdate()
            == 1;
    if (added) {
      events.fire(new UserCreated(maker, name));
    }
    return added;
  }

  private static Optional<Secret> password(Field form) {
    Optional<String> password = form.get("password").required().text(MAX_PASSWORD_LENGTH);
    if (password.filter(text -> text.length() < Settings.MIN_PASSWORD_LENGTH).isPresent()) {
      form.get("password").refuse("needs at least " + Settings.MIN_PASSWORD_LENGTH + " characters");
    }
    return password.map(Secret::new);
  }
}
