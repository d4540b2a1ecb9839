package org.attestry.kernel.storage;

import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Query;
import java.util.List;
import java.util.UUID;

/**
 * Native queries. With {@code = any(?)} and an array as its parameter, one prepared statement
 * serves any number of keys.
 */
public final class Sql {
  private Sql() {}

  /** Rows of an entity, or else of one column or of {@code Object[]}. */
  public static <T> List<T> rows(
      EntityManager entities, Class<T> type, String sql, Object... parameters) {
    Query query =
        type.isAnnotationPresent(Entity.class)
            ? entities.createNativeQuery(sql, type)
            : entities.createNativeQuery(sql);
    for (int index = 0; index < parameters.length; index++) {
      query.setParameter(index + 1, parameters[index]);
    }
    List<?> rows = query.getResultList();
    return rows.stream().map(type::cast).toList();
  }

  public static Object uuids(List<UUID> ids) {
    return ids.toArray(UUID[]::new);
  }

  public static Object texts(List<String> texts) {
    return texts.toArray(String[]::new);
  }
}
