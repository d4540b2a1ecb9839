/** Makes a repeated request give its first answer instead of doing its work again. */
@NullMarked
package org.attestry.kernel.idempotency;

import org.jspecify.annotations.NullMarked;
