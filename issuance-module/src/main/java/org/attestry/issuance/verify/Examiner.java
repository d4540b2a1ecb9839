package org.attestry.issuance.verify;

import jakarta.json.JsonValue;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import org.attestry.identity.project.ProjectId;

/** Checks credentials in every format. The module that knows the standard ones provides it. */
public interface Examiner {
  /**
   * Who asks, and what a holder has to have signed for them.
   *
   * @param challenge the nonce that a presentation has to answer
   * @param domain the audience that it has to name
   */
  record Asker(ProjectId project, Optional<String> challenge, Optional<String> domain) {
    public static Asker of(ProjectId project) {
      return new Asker(project, Optional.empty(), Optional.empty());
    }
  }

  /** Checks an object, or a text such as a token. */
  Report examine(Asker asker, JsonValue credential);

  /** Checks a file: JSON, a token, or a badge in a PNG or SVG. */
  Report examine(Asker asker, InputStream file) throws IOException;

  /**
   * The subject of a status list that has a proof of a standard format.
   *
   * @throws Failure if it does not verify
   */
  JsonValue subjectOfList(byte[] list);
}
