package org.attestry.types.catalogue;

import java.util.UUID;

/** A type, and the cursor that stands for its place in a list. */
record Listed(UUID position, TypeId id) {}
