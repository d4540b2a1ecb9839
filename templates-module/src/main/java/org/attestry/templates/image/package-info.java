/** A project's logo and a template's images, as the modules that show them see them. */
@NullMarked
package org.attestry.templates.image;

import org.jspecify.annotations.NullMarked;
