package org.attestry.kernel.storage;

import jakarta.persistence.TypedQuery;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;

/**
 * Which part of a list is wanted. Lists run from the newest id down, so rows added meanwhile shift
 * nothing.
 */
public record PageRequest(int limit, UUID before) {
  private static final int DEFAULT_LIMIT = 50;
  private static final int MAX_LIMIT = 1000;
  private static final UUID AFTER_ALL = new UUID(Long.MAX_VALUE, -1);

  public static PageRequest first(int limit) {
    return new PageRequest(limit, AFTER_ALL);
  }

  public PageRequest withLimit(int other) {
    return new PageRequest(other, before);
  }

  /** Reads {@code limit} and {@code cursor}; the caller finishes the query. */
  public static PageRequest read(Field query) {
    return new PageRequest(
        query.get("limit").parse(text -> count(text, MAX_LIMIT)).orElse(DEFAULT_LIMIT),
        query.get("cursor").parse(PageRequest::cursor).orElse(AFTER_ALL));
  }

  /** Runs a query that ends in {@code id < :before order by id desc}. */
  public <T> Page<T> fetch(TypedQuery<T> query, Function<T, UUID> id) {
    return cut(rows(query), id);
  }

  /** The rows of such a query, with one more than the limit if another page follows. */
  public <T> List<T> rows(TypedQuery<T> query) {
    return query.setParameter("before", before).setMaxResults(limit + 1).getResultList();
  }

  public <T> Page<T> cut(List<T> rows, Function<T, UUID> id) {
    return rows.size() > limit
        ? new Page<>(rows.subList(0, limit), Optional.of(id.apply(rows.get(limit - 1))))
        : new Page<>(rows, Optional.empty());
  }

  /** A parameter that is a number from 1 to a limit. */
  public static int count(String text, int max) {
    int count = text.matches("\\d{1,9}") ? Integer.parseInt(text) : 0;
    if (count < 1 || count > max) {
      throw Failure.invalid(
          "expected a number from 1 to " + max + ", got " + Documents.quote(text));
    }
    return count;
  }

  private static UUID cursor(String text) {
    return Ids.parse(text)
        .orElseThrow(() -> Failure.invalid("expected the nextCursor of an earlier page"));
  }
}
