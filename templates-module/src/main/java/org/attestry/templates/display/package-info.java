/** How a template's certificates and mail look, and what they say about a subject. */
@NullMarked
package org.attestry.templates.display;

import org.jspecify.annotations.NullMarked;
