/** Templates: what the credentials of one series have in common. */
@NullMarked
package org.attestry.templates.template;

import org.jspecify.annotations.NullMarked;
