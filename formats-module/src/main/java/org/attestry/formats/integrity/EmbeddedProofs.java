package org.attestry.formats.integrity;

import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.attestry.formats.codec.Jcs;
import org.attestry.formats.codec.Members;
import org.attestry.formats.format.Checker;
import org.attestry.formats.format.Examination;
import org.attestry.formats.format.Proven;
import org.attestry.formats.format.Signatory;
import org.attestry.formats.jsonld.Graph;
import org.attestry.formats.model.DataModel;
import org.attestry.formats.source.Fetches;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;

/** Checks documents with one proof, a set or a chain. Each must be good, and one the issuer's. */
public final class EmbeddedProofs implements Checker {
  private static final int MAX_PROOFS = 8;

  private final List<ProofChecker> others;

  public EmbeddedProofs(List<ProofChecker> others) {
    this.others = List.copyOf(others);
  }

  /** Takes any object, unless all that it has are proofs of kinds that nobody here reads. */
  @Override
  public Optional<Candidate> recognise(JsonValue input) {
    if (!(input instanceof JsonObject document)) {
      return Optional.empty();
    }
    List<JsonValue> proofs = Documents.findOneOrMany(document, DataIntegrity.PROOF);
    Optional<String> format =
        proofs.stream().flatMap(proof -> formatOf(proof).stream()).findFirst();
    boolean foreign =
        !proofs.isEmpty()
            && proofs.stream().noneMatch(proof -> Members.text(proof, "type").isEmpty());
    return format.isEmpty() && foreign
        ? Optional.empty()
        : Optional.of(
            new Candidate(
                format.orElse("unsecured"),
                document,
                examination -> prove(document, proofs, examination)));
  }

  /** What a credential without a proof says, when the presentation that holds it is its proof. */
  public static Proven selfAsserted(JsonObject credential, Proven presentation, Fetches fetches) {
    DataModel.requireCredential(credential);
    if (presentation.contexts().isEmpty()) {
      return Proven.of(Jcs.asSigned(credential).asJsonObject(), presentation.signers(), List.of());
    }
    Graph graph = Graph.of(credential, fetches);
    return Proven.of(graph.signedView(fetches.budget()), presentation.signers(), graph.contexts());
  }

  private Optional<String> formatOf(JsonValue proof) {
    return proof instanceof JsonObject members
        ? other(members).map(ProofChecker::format).or(() -> OneProof.suiteOf(members))
        : Optional.empty();
  }

  private Optional<ProofChecker> other(JsonObject proof) {
    return others.stream().filter(checker -> checker.reads(proof)).findFirst();
  }

  private Proven prove(JsonObject secured, List<JsonValue> proofs, Examination examination) {
    if (proofs.isEmpty() || proofs.size() > MAX_PROOFS) {
      throw Failure.invalid("/proof", "expected a proof, or a list of at most " + MAX_PROOFS);
    }
    for (JsonValue proof : proofs) {
      if (formatOf(proof).isEmpty()) {
        String kind = Documents.findText(proof, "cryptosuite").orElse(Members.text(proof, "type"));
        throw Failure.invalid(
            "/proof",
            "a proof of the kind "
                + Documents.quote(kind)
                + " cannot be checked, and every proof must be good");
      }
    }
    boolean presentation = DataModel.isPresentation(secured);
    if (presentation) {
      DataModel.requirePresentation(secured);
    } else if (proofs.stream().anyMatch(proof -> other(proof.asJsonObject()).isEmpty())) {
      DataModel.requireCredential(secured);
    }
    JsonObject document = Members.without(secured, DataIntegrity.PROOF);
    List<Proven> results = new ArrayList<>();
    for (JsonValue entry : proofs) {
      JsonObject proof = entry.asJsonObject();
      results.add(
          other(proof)
              .filter(unused -> !presentation)
              .map(checker -> byOther(checker, document, proof))
              .orElseGet(
                  () ->
                      new OneProof(withPrevious(document, proof, proofs), proof, examination)
                          .prove()));
    }
    return byParty(results, document);
  }

  private static Proven byOther(ProofChecker checker, JsonObject document, JsonObject proof) {
    Signatory signer =
        checker.check(Documents.object(document).add(DataIntegrity.PROOF, proof).build());
    // Such credentials have always been free to say null for a date that they lack.
    String[] absent = document.keySet().stream().filter(document::isNull).toArray(String[]::new);
    return Proven.of(Members.without(document, absent), List.of(signer), List.of());
  }

  /** What the issuer's or holder's own proof covers; as JSON, if one of theirs signs JSON. */
  private static Proven byParty(List<Proven> results, JsonObject document) {
    Proven own =
        results.stream()
            .filter(EmbeddedProofs::isByParty)
            .min(Comparator.comparing(result -> result.contexts().size()))
            .orElseThrow(
                () ->
                    Failure.invalid(
                        "the key %s is not the %s's"
                            .formatted(
                                Fetches.shown(results.get(0).signers().get(0).keyId()),
                                DataModel.isPresentation(document) ? "holder" : "issuer")));
    List<Signatory> signers =
        Stream.concat(Stream.of(own), results.stream())
            .map(result -> result.signers().get(0))
            .distinct()
            .toList();
    JsonObject signed = Members.without(own.document(), DataIntegrity.PROOF);
    List<JsonValue> held = Documents.findOneOrMany(document, DataModel.HELD);
    if (DataModel.isPresentation(signed) != DataModel.isPresentation(document)
        || (DataModel.isPresentation(signed)
            && Documents.findOneOrMany(signed, DataModel.HELD).size() != held.size())) {
      throw Failure.invalid("its contexts make it say something else than its members do");
    }
    return Proven.of(
        DataModel.isPresentation(signed)
            ? Documents.object(signed).add(DataModel.HELD, Documents.array(held)).build()
            : signed,
        signers,
        own.contexts());
  }

  private static boolean isByParty(Proven result) {
    JsonObject signed = result.document();
    return DataModel.party(signed)
        .map(result.signers().get(0)::speaksFor)
        .orElse(DataModel.isPresentation(signed) && !signed.containsKey("holder"));
  }

  /** A proof in a chain signs the document together with the proofs that it names. */
  private static JsonObject withPrevious(
      JsonObject document, JsonObject proof, List<JsonValue> proofs) {
    List<JsonValue> previous =
        Members.texts(proof, "previousProof").stream()
            .distinct()
            .map(
                id ->
                    proofs.stream()
                        .filter(other -> Members.text(other, "id").equals(id))
                        .findFirst()
                        .orElseThrow(
                            () ->
                                Failure.invalid(
                                    "the previous proof " + Documents.quote(id) + " is missing")))
            .toList();
    return previous.isEmpty()
        ? document
        : Documents.object(document).add(DataIntegrity.PROOF, Documents.array(previous)).build();
  }
}
