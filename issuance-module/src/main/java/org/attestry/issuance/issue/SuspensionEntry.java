package org.attestry.issuance.issue;

import jakarta.json.JsonObject;
import java.util.List;
import org.attestry.issuance.status.Purpose;
import org.attestry.kernel.json.Documents;

/** The second status entry, which the records of a suspendable template have. */
public final class SuspensionEntry {
  private static final String STATUS = "credentialStatus";

  private SuspensionEntry() {}

  /** The credential with a list of entries: its own, and a twin in the list at this URL. */
  static JsonObject addTo(JsonObject credential, String list, int index) {
    JsonObject revocation = Documents.findOneOrMany(credential, STATUS).get(0).asJsonObject();
    JsonObject suspension =
        Documents.object(revocation)
            .add("id", list + "#" + index)
            .add("statusPurpose", Purpose.SUSPENSION.word())
            .add("statusListCredential", list)
            .build();
    return Documents.object(credential)
        .add(STATUS, Documents.array(List.of(revocation, suspension)))
        .build();
  }

  public static boolean isIn(JsonObject credential) {
    return Documents.findOneOrMany(credential, STATUS).size() > 1;
  }
}
