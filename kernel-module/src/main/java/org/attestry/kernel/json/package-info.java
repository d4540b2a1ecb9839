/** Strict reading of JSON documents and of the fields of requests. */
@NullMarked
package org.attestry.kernel.json;

import org.jspecify.annotations.NullMarked;
