/** Opens a file as people really save it, and gives its rows one at a time. */
@NullMarked
package org.attestry.issuance.sheet;

import org.jspecify.annotations.NullMarked;
