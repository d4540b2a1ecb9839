/** A project's settings for credential requests, and its partnerships. */
@NullMarked
package org.attestry.requests.policy;

import org.jspecify.annotations.NullMarked;
