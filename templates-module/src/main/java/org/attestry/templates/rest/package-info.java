/** The routes for templates. */
@NullMarked
package org.attestry.templates.rest;

import org.jspecify.annotations.NullMarked;
