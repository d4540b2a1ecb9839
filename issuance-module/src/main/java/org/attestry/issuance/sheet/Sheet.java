package org.attestry.issuance.sheet;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.attestry.kernel.failure.Failure;

/** One way to read a file as rows. It can be read more than once. */
public interface Sheet {
  /** A worksheet's name, or a text file's delimiter. */
  String name();

  /** The caller closes it. A file that turns out to be broken throws {@link Failure}. */
  Stream<Line> lines() throws IOException;

  /** Their indexes, from 0. */
  default Set<Integer> hiddenColumns() {
    return Set.of();
  }

  /** What its reader should know about it as a whole. */
  default List<String> notes() {
    return List.of();
  }
}
