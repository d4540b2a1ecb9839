/** A type as Polygon ID's three documents: a vocabulary, a JSON-LD context and a draft-7 schema. */
@NullMarked
package org.attestry.types.polygon;

import org.jspecify.annotations.NullMarked;
