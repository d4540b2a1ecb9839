package org.attestry.identity.signing;

import jakarta.json.JsonObject;
import java.util.List;
import org.attestry.identity.project.Actor;
import org.attestry.identity.project.ProjectId;

/** A project's keys of other kinds than secp256k1, which another module keeps. */
public interface OtherKeys {
  /** What a DID document of the project lists besides its secp256k1 keys. Each may assert. */
  List<JsonObject> verificationMethods(ProjectId project, String did);

  /**
   * The keys of a kind as the wire shows them, the active one first.
   *
   * @throws Failure if there is no such kind
   */
  List<JsonObject> shown(ProjectId project, String kind);

  JsonObject rotate(Actor actor, String kind);

  JsonObject compromise(Actor actor, String id);
}
