/** The record of who changed or was shown what. */
@NullMarked
package org.attestry.identity.audit;

import org.jspecify.annotations.NullMarked;
