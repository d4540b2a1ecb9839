/** Badges inside PNG and SVG images. */
package org.attestry.formats.baking;
