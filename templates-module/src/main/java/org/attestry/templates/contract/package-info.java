/** The token contract that each anchored template has. */
@NullMarked
package org.attestry.templates.contract;

import org.jspecify.annotations.NullMarked;
