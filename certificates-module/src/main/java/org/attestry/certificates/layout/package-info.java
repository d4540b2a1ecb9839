/** The four layouts. Each is a pure function from what a certificate says to its pages. */
@NullMarked
package org.attestry.certificates.layout;

import org.jspecify.annotations.NullMarked;
