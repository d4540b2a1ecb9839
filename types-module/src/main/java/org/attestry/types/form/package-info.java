/** A type's subject as a flat list of fields, for forms and tables. */
@NullMarked
package org.attestry.types.form;

import org.jspecify.annotations.NullMarked;
