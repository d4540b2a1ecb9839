/**
 * What an operator needs of a running server: admission, metrics, backups and the API's
 * description.
 */
@NullMarked
package org.attestry.server.operation;

import org.jspecify.annotations.NullMarked;
