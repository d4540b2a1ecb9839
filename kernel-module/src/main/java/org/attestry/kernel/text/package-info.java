/** What holders read, in their language: texts from resource files, and dates. */
@NullMarked
package org.attestry.kernel.text;

import org.jspecify.annotations.NullMarked;
