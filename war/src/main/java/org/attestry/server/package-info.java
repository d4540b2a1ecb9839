/** Assembles the modules into one application, and starts it. */
@NullMarked
package org.attestry.server;

import org.jspecify.annotations.NullMarked;
