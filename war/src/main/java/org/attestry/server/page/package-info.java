/** What all pages share: the way in, forms, and how values are shown. */
@NullMarked
package org.attestry.server.page;

import org.jspecify.annotations.NullMarked;
