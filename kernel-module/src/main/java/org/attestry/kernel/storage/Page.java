package org.attestry.kernel.storage;

import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;

/** Part of a list, and the cursor of the next part if there is one. */
public record Page<T>(List<T> items, Optional<UUID> next) {
  public <R> Page<R> map(Function<T, R> mapper) {
    return new Page<>(items.stream().map(mapper).toList(), next);
  }
}
