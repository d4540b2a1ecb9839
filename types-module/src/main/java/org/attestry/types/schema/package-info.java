/** The structure of a JSON Schema: its draft, its subschemas, and where its references lead. */
@NullMarked
package org.attestry.types.schema;

import org.jspecify.annotations.NullMarked;
