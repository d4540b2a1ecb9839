package org.attestry.kernel.json;

import jakarta.json.Json;
import java.util.function.Supplier;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.failure.Problem;
import org.jspecify.annotations.Nullable;

/** A position in a document, which becomes a JSON Pointer only if someone asks. */
public final class Place {
  public static final Place ROOT = new Place(null, "");

  private final @Nullable Place parent;
  private final Object step;

  private Place(@Nullable Place parent, Object step) {
    this.parent = parent;
    this.step = step;
  }

  public Place member(String name) {
    return new Place(this, name);
  }

  public Place item(int index) {
    return new Place(this, index);
  }

  public String pointer() {
    return parent == null ? "" : parent.pointer() + "/" + Json.encodePointer(step.toString());
  }

  public Problem problem(String message) {
    return new Problem(pointer(), message);
  }

  public Failure invalid(String message) {
    return Failure.invalid(pointer(), message);
  }

  /** Runs a step that judges the value here, and places its problems here. */
  public <T> T judge(Supplier<T> step) {
    try {
      return step.get();
    } catch (Failure failure) {
      throw Failure.invalid(failure.problemsUnder(pointer()));
    }
  }
}
