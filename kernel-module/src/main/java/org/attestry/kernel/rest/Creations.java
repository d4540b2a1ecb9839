package org.attestry.kernel.rest;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Supplier;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.idempotency.Idempotency;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;
import org.attestry.kernel.storage.Transactions;

/** Answers a POST that creates something, honouring its {@code Idempotency-Key}. */
@Singleton
public class Creations {
  private static final String HEADER = "Idempotency-Key";
  private static final int MAX_KEY_LENGTH = 255;

  private final Idempotency idempotency;
  private final Transactions transactions;

  @Inject
  Creations(Idempotency idempotency, Transactions transactions) {
    this.transactions = transactions;
    this.idempotency = idempotency;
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
    String key = call.headers().getHeaderString(HEADER);
    if (key == null) {
      T prepared = prepare.get();
      return Answers.ok(transactions.call(() -> commit.apply(prepared)));
    }
    return Answers.ok(
        idempotency.once(
            call.owner() + " " + Failure.at("/" + HEADER, () -> Field.line(key, MAX_KEY_LENGTH)),
            call.target() + " " + Documents.text(Documents.sorted(call.body().json())),
            () -> {
              T prepared = prepare.get();
              return () -> Answers.bytes(commit.apply(prepared));
            }));
  }
}
