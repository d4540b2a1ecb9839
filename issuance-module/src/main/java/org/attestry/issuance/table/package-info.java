/**
 * Turns the rows of a table into issue requests. What is ambiguous is asked about, never guessed.
 */
@NullMarked
package org.attestry.issuance.table;

import org.jspecify.annotations.NullMarked;
