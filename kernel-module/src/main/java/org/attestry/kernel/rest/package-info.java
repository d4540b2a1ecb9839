/** What every route shares: paths, bodies, errors, paging, idempotency and rate limits. */
@NullMarked
package org.attestry.kernel.rest;

import org.jspecify.annotations.NullMarked;
