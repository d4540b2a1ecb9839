package org.attestry.kernel.storage;

import java.sql.Types;
import org.eclipse.persistence.descriptors.ClassDescriptor;
import org.eclipse.persistence.mappings.DatabaseMapping;
import org.eclipse.persistence.mappings.DirectToFieldMapping;
import org.eclipse.persistence.mappings.converters.UUIDConverter;
import org.eclipse.persistence.sessions.Session;
import org.eclipse.persistence.sessions.SessionCustomizer;
import org.jspecify.annotations.Nullable;

/**
 * Lets an entity's UUID be null. EclipseLink's converter fails on reading a null, and writes one as
 * text, which PostgreSQL refuses.
 */
public class UuidColumns implements SessionCustomizer {
  @Override
  public void customize(Session session) {
    for (ClassDescriptor entity : session.getDescriptors().values()) {
      for (DatabaseMapping mapping : entity.getMappings()) {
        if (mapping instanceof DirectToFieldMapping column
            && column.getConverter() instanceof UUIDConverter) {
          column.setConverter(new OrNull());
          column.getField().setSqlType(Types.OTHER);
        }
      }
    }
  }

  private static final class OrNull extends UUIDConverter {
    private static final long serialVersionUID = 1L;

    @Override
    public @Nullable Object convertDataValueToObjectValue(
        @Nullable Object column, Session session) {
      return column == null ? null : super.convertDataValueToObjectValue(column, session);
    }
  }
}
