package org.attestry.types.envelope;

import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.util.List;
import java.util.stream.Stream;
import org.attestry.kernel.failure.Problem;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.time.Timestamps;
import org.attestry.types.schema.Applicator;
import org.attestry.types.schema.SchemaGraph;
import org.attestry.types.schema.Shape;
import org.attestry.types.validation.Validator;

/**
 * The envelope that comes closest to what a schema demands.
 *
 * @param misfits what the schema still finds wrong with a signed credential, its subject apart
 */
public record Fitting(Envelope envelope, List<Problem> misfits) {
  private static final int MAX_READINGS = 4;

  private static final JsonObject SAMPLE_PROOF =
      Documents.object()
          .add("type", "EthereumEip712Signature2021")
          .add("created", Timestamps.format(Header.SAMPLE.issuedAt()))
          .add("proofPurpose", "assertionMethod")
          .add("verificationMethod", Header.SAMPLE_DID + "#evmAddress")
          .add("proofValue", "0x" + "1".repeat(130))
          .add("eip712", Documents.object())
          .build();

  /** Keeps the usual envelope if it can, and otherwise changes no more of it than helps. */
  public static Fitting of(SchemaGraph graph, Validator validator, Envelope usual) {
    Fitting best = tried(usual, validator);
    if (best.misfits.isEmpty()) {
      return best;
    }
    for (Shape reading : readings(graph)) {
      Fitting next = tried(new Tailor(reading, usual).envelope(), validator);
      int gain = best.misfits.size() - next.misfits.size();
      boolean newer = next.envelope.version().compareTo(best.envelope.version()) > 0;
      best = gain > 0 || (gain == 0 && newer && next.misfits.isEmpty()) ? next : best;
    }
    return best.envelope.equals(usual) ? best : best.trimmed(validator);
  }

  /** A sample in this envelope, with an empty subject and no proof. */
  public static JsonObject sample(Envelope envelope) {
    return envelope.wrap(
        Header.SAMPLE, "https://credentials.example.org/type", JsonValue.EMPTY_JSON_OBJECT);
  }

  private Fitting trimmed(Validator validator) {
    Fitting least = this;
    for (String member : envelope.fit().members()) {
      Fitting next = tried(least.envelope.without(member), validator);
      int gain = least.misfits.size() - next.misfits.size();
      // A schema that describes the issuer gets one, even where a bare id would slip through.
      least = gain > 0 || (gain == 0 && !member.equals("issuer")) ? next : least;
    }
    return least;
  }

  private static Fitting tried(Envelope envelope, Validator validator) {
    JsonObject signed = envelope.withProof(sample(envelope), SAMPLE_PROOF);
    return new Fitting(envelope, validator.problems(signed, path -> !Envelope.isInSubject(path)));
  }

  /** What always applies, alone or with each branch of a choice for the whole credential. */
  private static List<Shape> readings(SchemaGraph graph) {
    Shape always = Shape.certain(List.of(graph.root()));
    Stream<Shape> branches =
        always.parts().stream()
            .flatMap(
                part -> Stream.concat(part.under(Applicator.ANY_OF), part.under(Applicator.ONE_OF)))
            .map(branch -> Shape.certain(List.of(graph.root(), branch.schema())));
    return Stream.concat(Stream.of(always), branches).limit(MAX_READINGS).toList();
  }
}
