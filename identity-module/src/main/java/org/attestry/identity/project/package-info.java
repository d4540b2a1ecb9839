/** Projects: the tenants of a server, each with its own keys, types and credentials. */
@NullMarked
package org.attestry.identity.project;

import org.jspecify.annotations.NullMarked;
