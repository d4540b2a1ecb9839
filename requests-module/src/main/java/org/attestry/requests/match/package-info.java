/** Finds whose facts a request is about, among the projects that the asker may see. */
@NullMarked
package org.attestry.requests.match;

import org.jspecify.annotations.NullMarked;
