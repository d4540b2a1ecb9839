package org.attestry.kernel.rest;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Supplier;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.idempotency.Idempotency;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;
import org.attestry.kernel.sharing.SharedCommits;
import org.attestry.kernel.storage.Transactions;

/** Answers a POST that creates something, honouring its {@code Idempotency-Key}. */
@Singleton
public class Creations {
  private static final String HEADER = "Idempotency-Key";
  private static final int MAX_KEY_LENGTH = 255;

  private final Idempotency idempotency;
  private final Transactions transactions;
  private final SharedCommits shared;

  @Inject
  Creations(Idempotency idempotency, Transactions transactions, SharedCommits shared) {
    this.transactions = transactions;
    this.idempotency = idempotency;
    this.shared = shared;
  }

  /**
   * The request, as far as a repeat has to equal it.
   *
   * @param owner whose keys these are; two owners may use the same key
   * @param target what is being created, and in what
   */
  public record Call(UUID owner, String target, HttpHeaders headers, JsonBody body) {}

  /**
   * Creates in two steps.
   *
   * @param prepare checks and computes, outside any transaction
   * @param commit stores what was prepared and gives the answer, in one transaction
   */
  public <T> Response create(Call call, Supplier<T> prepare, Function<T, Object> commit) {
    return create(call, prepare, commit, transactions::call);
  }

  /** The same, in a transaction that concurrent requests share: see {@link SharedCommits}. */
  public <T> Response createSharing(Call call, Supplier<T> prepare, Function<T, Object> commit) {
    return create(call, prepare, commit, shared::call);
  }

  private <T> Response create(
      Call call,
      Supplier<T> prepare,
      Function<T, Object> commit,
      Function<Supplier<Object>, Object> transaction) {
    String key = call.headers().getHeaderString(HEADER);
    if (key == null) {
      T prepared = prepare.get();
      return Answers.ok(Personal.of(transaction.apply(() -> commit.apply(prepared))).answer());
    }
    return Answers.ok(
        idempotency.once(
            call.owner() + " " + Failure.at("/" + HEADER, () -> Field.line(key, MAX_KEY_LENGTH)),
            call.target() + " " + Documents.text(Documents.sorted(call.body().json())),
            keeper -> {
              T prepared = prepare.get();
              return Answers.bytes(
                  transaction.apply(
                      () -> {
                        Personal made = Personal.of(commit.apply(prepared));
                        return keeper.keep(Answers.bytes(made.answer()), made.about());
                      }));
            }));
  }

  /**
   * An answer that may hold a person's data.
   *
   * @param about their look-up hash, by which erasure finds the kept answer
   */
  public record Personal(Object answer, Optional<String> about) {
    static Personal of(Object answer) {
      return answer instanceof Personal personal
          ? personal
          : new Personal(answer, Optional.empty());
    }
  }
}
