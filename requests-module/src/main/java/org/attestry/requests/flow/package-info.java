/** The 1-Click flows and match-and-share, from the asker's request to the holder's answer. */
@NullMarked
package org.attestry.requests.flow;

import org.jspecify.annotations.NullMarked;
