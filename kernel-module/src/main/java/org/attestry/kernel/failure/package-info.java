/** The closed set of failures that a caller can cause or be told about. */
@NullMarked
package org.attestry.kernel.failure;

import org.jspecify.annotations.NullMarked;
