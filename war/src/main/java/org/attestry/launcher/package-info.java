/** The main class of attestry.jar, which starts Payara Micro with the WAR in the same process. */
@NullMarked
package org.attestry.launcher;

import org.jspecify.annotations.NullMarked;
