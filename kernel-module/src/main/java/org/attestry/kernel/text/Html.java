package org.attestry.kernel.text;

/** Text on its way into markup that no page template writes. */
public final class Html {
  private Html() {}

  /** Safe between tags and inside a quoted attribute. */
  public static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }
}
