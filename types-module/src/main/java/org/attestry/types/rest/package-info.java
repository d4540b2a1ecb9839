/** The routes for types. */
@NullMarked
package org.attestry.types.rest;

import org.jspecify.annotations.NullMarked;
