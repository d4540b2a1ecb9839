package org.attestry.formats.integrity;

import static java.util.Objects.requireNonNull;

import jakarta.json.JsonArrayBuilder;
import jakarta.json.JsonObject;
import java.util.List;
import org.attestry.formats.codec.Encodings;
import org.attestry.formats.codec.Jcs;
import org.attestry.formats.codec.Members;
import org.attestry.formats.codec.Sha;
import org.attestry.formats.format.Examination;
import org.attestry.formats.issuer.PublishedKeys;
import org.attestry.formats.model.DataModel;
import org.attestry.formats.model.Moments;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;

/** A proof without its signature, which is signed along with the document. */
final class ProofConfig {
  private ProofConfig() {}

  /** What a JCS suite signs. */
  static byte[] jsonMessage(JsonObject config, JsonObject document, Sha sha) {
    return Encodings.join(sha.of(Jcs.text(config)), sha.of(Jcs.text(document)));
  }

  /**
   * The proof as an RDF suite reads it: under its own context if it has one, else the document's.
   */
  static JsonObject forRdf(JsonObject proof, JsonObject document) {
    JsonObject config = Members.without(proof, DataIntegrity.VALUE, "jws");
    return config.containsKey(DataModel.CONTEXT)
        ? config
        : DataModel.withContext(config, requireNonNull(document.get(DataModel.CONTEXT)));
  }

  static JsonObject appendContext(JsonObject document, String url) {
    JsonArrayBuilder contexts = Documents.array();
    Documents.findOneOrMany(document, DataModel.CONTEXT).forEach(contexts::add);
    return DataModel.withContext(document, contexts.add(url).build());
  }

  /** Judges the signed members of a proof: its purpose, its dates, and what it answers. */
  static void require(JsonObject signed, String purpose, Examination examination) {
    if (!Members.text(signed, "proofPurpose").equals(purpose)) {
      throw Failure.invalid("expected proofPurpose to be " + purpose);
    }
    for (String name : List.of("created", "expires")) {
      if (signed.containsKey(name) && Moments.dateTime(Members.text(signed, name)).isEmpty()) {
        throw Failure.invalid("expected the proof's " + name + " to be a date-time");
      }
    }
    if (Moments.dateTime(Members.text(signed, "expires"))
        .filter(end -> !end.isAfter(examination.inquiry().now()))
        .isPresent()) {
      throw Failure.invalid("the proof expired at " + Members.text(signed, "expires"));
    }
    if (purpose.equals(PublishedKeys.AUTHENTICATION)) {
      examination.requireAnswer(signed, "challenge", "domain");
    }
  }
}
