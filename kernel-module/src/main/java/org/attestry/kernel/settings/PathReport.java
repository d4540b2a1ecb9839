package org.attestry.kernel.settings;

/**
 * What the launcher does to a request's path before the application sees it. Without a launcher,
 * paths are as the container gives them.
 */
public final class PathReport {
  /** The request attribute that holds a path which the container could not have read. */
  public static final String UNREADABLE = "org.attestry.path.unreadable";

  private static final String BASE = "org.attestry.path.base";

  private PathReport() {}

  /** Called by the launcher before the container starts. */
  public static void servedBelow(String basePath) {
    System.setProperty(BASE, basePath);
  }

  /** The path that is taken off requests, and that links therefore have to add. It may be empty. */
  public static String base() {
    return System.getProperty(BASE, "");
  }
}
