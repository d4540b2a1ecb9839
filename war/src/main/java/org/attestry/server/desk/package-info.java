/** The admin's pages for what goes wrong after the issue. */
@NullMarked
package org.attestry.server.desk;

import org.jspecify.annotations.NullMarked;
