/** The admin pages for everyday work: types, templates, credentials and requests. */
@NullMarked
package org.attestry.server.admin;

import org.jspecify.annotations.NullMarked;
