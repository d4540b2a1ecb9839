package org.attestry.kernel.sharing;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * A value that is made of rows which are yet to be read. Readings that are combined are read in one
 * exchange with the database. One belongs to the thread that made it.
 */
public final class Reading<T> {
  private final SharedReads reads;
  private final List<Part> parts;
  private final Supplier<T> value;

  /** One caller's share of one select, with its rows once they are read. */
  static final class Part {
    final Select select;
    final List<Collection<?>> sets;
    List<Row> rows = List.of();
    boolean read;

    Part(Select select, List<Collection<?>> sets) {
      this.select = select;
      this.sets = sets;
    }
  }

  Reading(SharedReads reads, List<Part> parts, Supplier<T> value) {
    this.reads = reads;
    this.parts = parts;
    this.value = value;
  }

  public <U> Reading<U> map(Function<T, U> change) {
    return new Reading<>(reads, parts, () -> change.apply(value.get()));
  }

  public <U, V> Reading<V> with(Reading<U> other, BiFunction<T, U, V> combine) {
    return new Reading<>(
        reads, alongside(other).parts, () -> combine.apply(value.get(), other.value.get()));
  }

  /** The same value. The other's rows come with it, but nothing is made of them until it is got. */
  public Reading<T> alongside(Reading<?> other) {
    List<Part> both = new ArrayList<>(parts);
    both.addAll(other.parts);
    return new Reading<>(reads, both, value);
  }

  /** Reads the rows that have not been read yet. */
  public T get() {
    reads.fill(parts.stream().filter(part -> !part.read).toList());
    return value.get();
  }
}
