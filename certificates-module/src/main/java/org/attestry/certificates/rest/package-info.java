/** The routes of images and PDFs. */
@NullMarked
package org.attestry.certificates.rest;

import org.jspecify.annotations.NullMarked;
