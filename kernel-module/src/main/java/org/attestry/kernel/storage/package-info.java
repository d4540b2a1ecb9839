/** The database: connections, migrations, ids and paging. */
@NullMarked
package org.attestry.kernel.storage;

import org.jspecify.annotations.NullMarked;
