/** The routes for projects and keys, and the check of API keys on every route. */
@NullMarked
package org.attestry.identity.rest;

import org.jspecify.annotations.NullMarked;
