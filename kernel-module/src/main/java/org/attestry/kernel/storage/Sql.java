package org.attestry.kernel.storage;

import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Query;
import java.util.List;

/** Native queries. */
public final class Sql {
  private Sql() {}

  /** Rows of an entity, or else of one column or of {@code Object[]}. */
  public static <T> List<T> rows(
      EntityManager entities, Class<T> type, String sql, Object... parameters) {
    Query query =
        type.isAnnotationPresent(Entity.class)
            ? entities.createNativeQuery(sql, type)
            : entities.createNativeQuery(sql);
    List<?> rows = bind(query, parameters).getResultList();
    return rows.stream().map(type::cast).toList();
  }

  /** Runs an insert, an update or a delete in the caller's transaction. */
  public static void change(EntityManager entities, String sql, Object... parameters) {
    count(entities, sql, parameters);
  }

  /** The same, giving the number of rows that it changed. */
  public static int count(EntityManager entities, String sql, Object... parameters) {
    return bind(entities.createNativeQuery(sql), parameters).executeUpdate();
  }

  private static Query bind(Query query, Object... parameters) {
    for (int index = 0; index < parameters.length; index++) {
      query.setParameter(index + 1, parameters[index]);
    }
    return query;
  }
}
