/** News for a project's own servers, signed as Standard Webhooks and retried. */
@NullMarked
package org.attestry.issuance.webhook;

import org.jspecify.annotations.NullMarked;
