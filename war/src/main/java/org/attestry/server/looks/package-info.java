/** The admin's pages for a template's looks, and the path of a first visit. */
@NullMarked
package org.attestry.server.looks;

import org.jspecify.annotations.NullMarked;
