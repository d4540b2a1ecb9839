/** Finding credentials by their holder's name, through an index that holds keyed hashes only. */
@NullMarked
package org.attestry.issuance.search;

import org.jspecify.annotations.NullMarked;
