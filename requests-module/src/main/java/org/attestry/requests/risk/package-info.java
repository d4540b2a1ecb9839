/** Risk signals, from what this server really knows about a phone or an email. */
@NullMarked
package org.attestry.requests.risk;

import org.jspecify.annotations.NullMarked;
