/** Brings the settings in from MicroProfile Config. */
@NullMarked
package org.attestry.kernel.config;

import org.jspecify.annotations.NullMarked;
