/** The one HTTP client for URLs that users choose, and the rules on where it may go. */
@NullMarked
package org.attestry.kernel.outbound;

import org.jspecify.annotations.NullMarked;
