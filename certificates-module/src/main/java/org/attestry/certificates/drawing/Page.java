package org.attestry.certificates.drawing;

import java.awt.Shape;
import java.util.List;

/**
 * One sheet of a certificate. Later marks cover earlier ones.
 *
 * @param view the part that a screen shows: all of it, or what is to be cut out
 * @param firstInView the marks before this one lie outside the view
 */
public record Page(double width, double height, Shape view, int firstInView, List<Mark> marks) {

  List<Mark> inView() {
    return marks.subList(firstInView, marks.size());
  }
}
