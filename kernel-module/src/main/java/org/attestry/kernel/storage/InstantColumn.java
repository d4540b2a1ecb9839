package org.attestry.kernel.storage;

import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Converter;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Stores a moment as milliseconds since 1970. JPA 3.1 has no mapping for {@link Instant}, and the
 * two drivers disagree about timestamps with a time zone; a number is the same everywhere.
 */
@Converter(autoApply = true)
public class InstantColumn implements AttributeConverter<Instant, Long> {
  @Override
  public @Nullable Long convertToDatabaseColumn(@Nullable Instant moment) {
    return moment == null ? null : moment.toEpochMilli();
  }

  @Override
  public @Nullable Instant convertToEntityAttribute(@Nullable Long column) {
    return column == null ? null : Instant.ofEpochMilli(column);
  }
}
