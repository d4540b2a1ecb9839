/** Takes images in, draws them anew so that only their pixels remain, and keeps them. */
@NullMarked
package org.attestry.certificates.image;

import org.jspecify.annotations.NullMarked;
