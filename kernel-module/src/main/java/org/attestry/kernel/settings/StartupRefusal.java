package org.attestry.kernel.settings;

import static java.util.Objects.requireNonNull;

/** Why the server will not start, as one sentence that tells the operator what to change. */
public final class StartupRefusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public StartupRefusal(String sentence) {
    super(sentence);
  }

  public StartupRefusal(String sentence, Throwable cause) {
    super(sentence, cause);
  }

  @Override
  public String getMessage() {
    return requireNonNull(super.getMessage());
  }
}
