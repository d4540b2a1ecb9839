package org.attestry.kernel.settings;

import java.util.Optional;

/**
 * What the application has to tell the operator as it starts. The launcher lives in another class
 * loader, so the words reach it through system properties; without a launcher they are printed.
 */
public final class StartupReport {
  private static final String AWAITED = "org.attestry.startup.awaited";
  private static final String WELCOME = "org.attestry.startup.welcome";
  private static final String REFUSAL = "org.attestry.startup.refusal";

  private StartupReport() {}

  /** Called by the launcher before the container starts. */
  public static void await() {
    System.setProperty(AWAITED, "true");
  }

  public static void welcome(String text) {
    if (System.clearProperty(AWAITED) == null) {
      System.out.println(text);
    } else {
      System.setProperty(WELCOME, text);
    }
  }

  /** Keeps the first refusal, which the container would otherwise bury in its own exceptions. */
  public static StartupRefusal refused(StartupRefusal refusal) {
    if (Boolean.getBoolean(AWAITED) && System.getProperty(REFUSAL) == null) {
      System.setProperty(REFUSAL, refusal.getMessage());
    }
    return refusal;
  }

  /**
   * Whether the launcher has yet to take the welcome, as it does once the container has started.
   */
  public static boolean isWelcomeWaiting() {
    return System.getProperty(WELCOME) != null;
  }

  /** The welcome, once: it may hold a key that is stored nowhere else. */
  public static Optional<String> takeWelcome() {
    return Optional.ofNullable(System.clearProperty(WELCOME));
  }

  public static Optional<String> takeRefusal() {
    return Optional.ofNullable(System.clearProperty(REFUSAL));
  }
}
