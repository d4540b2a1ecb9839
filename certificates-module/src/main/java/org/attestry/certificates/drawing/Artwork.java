package org.attestry.certificates.drawing;

import org.attestry.certificates.image.Raster;

/**
 * An image to draw.
 *
 * @param address where a browser gets it
 */
public record Artwork(Raster raster, String address) {}
