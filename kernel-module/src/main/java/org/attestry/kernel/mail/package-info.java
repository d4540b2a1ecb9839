/** Plain-text mail, sent from the outbox. */
@NullMarked
package org.attestry.kernel.mail;

import org.jspecify.annotations.NullMarked;
