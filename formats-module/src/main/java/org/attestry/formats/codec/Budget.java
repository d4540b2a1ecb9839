package org.attestry.formats.codec;

import org.attestry.kernel.failure.Failure;

/**
 * The work that one call may cause, whatever its input holds. It counts steps, not time, so a busy
 * machine refuses nothing that an idle one accepts. A step is about as much as copying a map entry.
 */
public final class Budget {
  /** What checking one signature costs. */
  public static final int SIGNATURE = 2_000;

  private static final long STEPS = 20_000_000;

  private long left = STEPS;

  /** Takes steps for a task, and throws a {@code Failure} that names it when none are left. */
  public void spend(long steps, String task) {
    left -= steps;
    if (left < 0) {
      throw Failure.invalid(task + " takes more work than the limit allows");
    }
  }
}
