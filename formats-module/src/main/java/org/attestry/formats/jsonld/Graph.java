package org.attestry.formats.jsonld;

import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.util.List;
import java.util.Set;
import org.attestry.formats.codec.Budget;
import org.attestry.formats.codec.Sha;
import org.attestry.formats.rdf.Canonicalizer;
import org.attestry.formats.rdf.Quad;
import org.attestry.formats.rdf.Term;
import org.attestry.formats.source.Fetches;
import org.attestry.kernel.failure.Problem;

/**
 * The statements that a JSON-LD document makes, which are all that an RDF suite signs.
 *
 * @param root the node that the document as a whole describes
 * @param quads a blank node is labelled by its place in the document, so the graph of a part of a
 *     document is a subset of that of the whole
 * @param contexts each {@code @context} in the document, the outermost first
 * @param rounded the numbers whose exact value the statements do not hold
 */
public record Graph(Term root, Set<Quad> quads, List<JsonValue> contexts, List<Problem> rounded) {
  /**
   * Reads a document.
   *
   * @throws Failure naming the member that no context defines, or that RDF would leave out
   */
  public static Graph of(JsonObject document, Fetches fetches) {
    return new Statements(fetches).of(document);
  }

  /** The hash of the canonical N-Quads. */
  public byte[] hash(Sha sha, Budget budget) {
    return sha.of(Canonicalizer.text(quads, sha, budget));
  }

  /**
   * The document as its statements alone tell it. No context of the document has a say in it, so
   * whoever keeps the signature good cannot rename, move or hide a member. Names come from the
   * pinned contexts; an IRI that they do not name stands in full. Unordered values are sorted, and
   * a graph inside the document is an empty object.
   */
  public JsonObject signedView(Budget budget) {
    return new SignedView(quads, budget).of(root);
  }
}
