/**
 * The resolver: a pure function from a person's facts and a list of requests to what is disclosed.
 */
@NullMarked
package org.attestry.requests.resolve;

import org.jspecify.annotations.NullMarked;
