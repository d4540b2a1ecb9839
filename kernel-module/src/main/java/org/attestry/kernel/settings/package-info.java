/**
 * The operator's settings. Plain JDK code, so that the launcher can check them before the container
 * starts.
 */
@NullMarked
package org.attestry.kernel.settings;

import org.jspecify.annotations.NullMarked;
