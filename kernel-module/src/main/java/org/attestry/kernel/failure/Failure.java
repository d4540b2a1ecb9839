package org.attestry.kernel.failure;

import static java.util.Objects.requireNonNull;

import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An expected refusal. Its message is written for the caller; any other exception is a bug. */
public final class Failure extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private static final int PROBLEMS_IN_MESSAGE = 5;

  /** No answer names more invalid fields than this. */
  public static final int MAX_PROBLEMS = 1000;

  /** Every way in which a call can be refused. */
  public enum Kind {
    INVALID,
    UNAUTHENTICATED,
    FORBIDDEN,
    NOT_FOUND,
    CONFLICT,
    TOO_LARGE,
    KEY_REUSED,
    TOO_MANY_CALLS,
    UNAVAILABLE
  }

  private final Kind kind;
  private final transient List<Problem> problems;
  private final transient JsonObject data;

  private Failure(Kind kind, String message, List<Problem> problems) {
    this(kind, message, problems, JsonValue.EMPTY_JSON_OBJECT);
  }

  private Failure(Kind kind, String message, List<Problem> problems, JsonObject data) {
    super(message, null, false, false);
    this.data = data;
    this.kind = kind;
    this.problems = problems;
  }

  public static Failure of(Kind kind, String message) {
    return new Failure(kind, message, List.of());
  }

  public static Failure notFound(String message) {
    return of(Kind.NOT_FOUND, message);
  }

  /** The value at hand is invalid; whoever knows where it came from adds the path. */
  public static Failure invalid(String message) {
    return invalid("", message);
  }

  public static Failure invalid(String path, String message) {
    return invalid(List.of(new Problem(path, message)));
  }

  public static Failure invalid(Collection<Problem> problems) {
    String first =
        problems.stream()
            .limit(PROBLEMS_IN_MESSAGE)
            .map(Problem::toString)
            .collect(Collectors.joining("; "));
    int more = problems.size() - PROBLEMS_IN_MESSAGE;
    return new Failure(
        Kind.INVALID,
        more > 0 ? first + "; and " + more + " more" : first,
        problems.stream().limit(MAX_PROBLEMS).toList());
  }

  /** Throws if there is any problem. */
  public static void refuseAny(Collection<Problem> problems) {
    if (!problems.isEmpty()) {
      throw invalid(problems);
    }
  }

  /** Runs a step that reads the value at {@code path}, and places its problems there. */
  public static <T> T at(String path, Supplier<T> step) {
    try {
      return step.get();
    } catch (Failure failure) {
      throw failure.kind == Kind.INVALID && !failure.problems.isEmpty()
          ? invalid(failure.problemsUnder(path))
          : failure;
    }
  }

  /** The refusal that the container has wrapped in exceptions of its own, if it is one. */
  public static Optional<Failure> behind(Throwable thrown) {
    return Stream.iterate(thrown, Objects::nonNull, Throwable::getCause)
        .filter(Failure.class::isInstance)
        .map(Failure.class::cast)
        .findFirst();
  }

  /** The same refusal, with facts that a program can act on, such as an error code. */
  public Failure with(JsonObject facts) {
    return new Failure(kind, getMessage(), problems, facts);
  }

  public JsonObject data() {
    return data;
  }

  public Kind kind() {
    return kind;
  }

  public List<Problem> problems() {
    return problems;
  }

  public List<Problem> problemsUnder(String path) {
    return problems.stream().map(problem -> problem.under(path)).toList();
  }

  @Override
  public String getMessage() {
    return requireNonNull(super.getMessage());
  }
}
