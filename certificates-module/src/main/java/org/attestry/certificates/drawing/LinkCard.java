package org.attestry.certificates.drawing;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import org.attestry.certificates.image.Redrawing;
import org.attestry.certificates.image.Turns;
import org.attestry.certificates.type.Line;

/** A page's view on a plain ground, as the PNG that social networks show for a link. */
public final class LinkCard {
  public static final int WIDTH = 1200;
  public static final int HEIGHT = 630;

  private static final int MARGIN = 28;

  /** A background's pixels take tens of megabytes. */
  private static final Turns TURNS = new Turns(2);

  private LinkCard() {}

  public static byte[] paint(Page page, Color ground) {
    return TURNS.take(() -> png(page, ground));
  }

  private static byte[] png(Page page, Color ground) {
    var pixels = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_INT_RGB);
    Graphics2D canvas = pixels.createGraphics();
    canvas.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    canvas.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    canvas.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
    canvas.setColor(ground);
    canvas.fillRect(0, 0, WIDTH, HEIGHT);
    Rectangle2D view = page.view().getBounds2D();
    double scale = (HEIGHT - 2 * MARGIN) / view.getHeight();
    canvas.translate(WIDTH / 2.0, HEIGHT / 2.0);
    canvas.scale(scale, scale);
    canvas.translate(-view.getCenterX(), -view.getCenterY());
    canvas.clip(view);
    page.inView().forEach(mark -> paint(mark, (Graphics2D) canvas.create(), scale));
    return Redrawing.png(pixels);
  }

  private static void paint(Mark mark, Graphics2D canvas, double scale) {
    if (mark instanceof Mark.Fill fill) {
      canvas.setColor(fill.colour());
      canvas.fill(fill.shape());
    } else if (mark instanceof Mark.Stroke stroke) {
      canvas.setColor(stroke.colour());
      canvas.setStroke(
          new BasicStroke((float) stroke.width(), BasicStroke.CAP_BUTT, BasicStroke.JOIN_MITER));
      canvas.draw(stroke.shape());
    } else if (mark instanceof Mark.Text text) {
      canvas.setColor(text.colour());
      canvas.translate(text.left(), text.y());
      canvas.scale(text.size() / 1000, text.size() / 1000);
      for (Line.Cluster cluster : text.line().clusters()) {
        canvas.fill(
            AffineTransform.getTranslateInstance(cluster.x(), 0)
                .createTransformedShape(cluster.glyph().outline()));
      }
    } else if (mark instanceof Mark.Picture picture) {
      Rectangle2D box = picture.box();
      int side = (int) Math.ceil(scale * Math.max(box.getWidth(), box.getHeight()));
      BufferedImage pixels = Redrawing.shrunk(picture.artwork().raster().pixels(), side);
      canvas.clip(picture.window());
      canvas.drawImage(
          pixels,
          new AffineTransform(
              box.getWidth() / pixels.getWidth(),
              0,
              0,
              box.getHeight() / pixels.getHeight(),
              box.getX(),
              box.getY()),
          null);
    }
  }
}
