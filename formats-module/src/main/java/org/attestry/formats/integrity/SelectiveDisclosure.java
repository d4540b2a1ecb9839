package org.attestry.formats.integrity;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import jakarta.json.JsonObject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.attestry.formats.codec.Budget;
import org.attestry.formats.codec.Encodings;
import org.attestry.formats.codec.Salts;
import org.attestry.formats.codec.Sha;
import org.attestry.formats.format.Examination;
import org.attestry.formats.jsonld.Graph;
import org.attestry.formats.key.KeyType;
import org.attestry.formats.key.Signer;
import org.attestry.formats.key.SoftwareKey;
import org.attestry.formats.key.VerifyingKey;
import org.attestry.formats.rdf.Canonicalizer;
import org.attestry.formats.rdf.Quad;
import org.attestry.formats.source.Fetches;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.macs.HMac;
import org.bouncycastle.crypto.params.KeyParameter;

/**
 * ecdsa-sd-2023. The issuer signs the mandatory statements and a key made for this one proof, which
 * signs each other statement alone. Blank nodes are labelled by an HMAC, so that their labels tell
 * nothing of what is withheld.
 */
final class SelectiveDisclosure {
  private static final Sha SHA = Sha.SHA_256;
  private static final int HMAC_KEY_BYTES = 32;

  private final Fetches fetches;

  SelectiveDisclosure(Fetches fetches) {
    this.fetches = fetches;
  }

  String base(
      JsonObject document, Graph graph, byte[] configHash, List<String> pointers, Signer signer) {
    byte[] hmacKey = Salts.of(HMAC_KEY_BYTES);
    Set<Quad> mandatory = selected(document, graph, pointers);
    SoftwareKey proofKey = SoftwareKey.generate(KeyType.P_256);
    var always = new StringBuilder();
    List<byte[]> signatures = new ArrayList<>();
    lines(graph.quads(), hiddenLabels(graph, hmacKey))
        .forEach(
            (line, quad) -> {
              if (mandatory.contains(quad)) {
                always.append(line);
              } else {
                fetches.budget().spend(Budget.SIGNATURE, "signing each of its statements");
                signatures.add(proofKey.sign(line.getBytes(UTF_8)));
              }
            });
    byte[] key = Encodings.fromBase58(proofKey.key().multikey());
    byte[] signature = signer.sign(Encodings.join(configHash, key, SHA.of(always.toString())));
    return SdProofValue.base(signature, key, hmacKey, signatures, pointers);
  }

  JsonObject derive(JsonObject document, JsonObject proof, List<String> pointers) {
    SdProofValue base = SdProofValue.parse(proof);
    if (!base.isBase()) {
      throw Failure.invalid("/proof", "expected a base proof; this one is derived already");
    }
    List<String> all = Stream.concat(base.mandatoryPointers().stream(), pointers.stream()).toList();
    if (all.isEmpty()) {
      throw Failure.invalid("nothing is mandatory, so at least one pointer is needed");
    }
    Graph graph = Graph.of(document, fetches);
    Map<String, String> hidden = hiddenLabels(graph, base.hmacKey());
    Set<Quad> mandatory = selected(document, graph, base.mandatoryPointers());
    Set<Quad> shown = selected(document, graph, all);
    List<byte[]> signed = base.signatures();
    if (signed.size() != graph.quads().size() - mandatory.size()) {
      throw Failure.invalid("the credential is not the one that its base proof was made for");
    }
    Iterator<byte[]> next = signed.iterator();
    List<byte[]> signatures = new ArrayList<>();
    List<Integer> indexes = new ArrayList<>();
    for (Quad quad : lines(graph.quads(), hidden).values()) {
      if (mandatory.contains(quad)) {
        indexes.add(indexes.size() + signatures.size());
      } else {
        Optional.of(next.next()).filter(unused -> shown.contains(quad)).ifPresent(signatures::add);
      }
    }
    Map<String, String> labels = new HashMap<>();
    Canonicalizer.labels(shown, SHA, fetches.budget())
        .forEach((label, canonical) -> labels.put(canonical, hidden.get(label)));
    return Documents.object(Selection.of(document, all).closedUp(document))
        .add(
            DataIntegrity.PROOF,
            Documents.object(proof)
                .add(DataIntegrity.VALUE, base.derived(signatures, labels, indexes)))
        .build();
  }

  /** Whether the key signed every statement of the graph, by a derived proof. */
  boolean verifies(
      Graph graph,
      SdProofValue proof,
      byte[] configHash,
      VerifyingKey key,
      Examination examination) {
    Map<String, String> given = proof.labels();
    Map<String, String> labels = new HashMap<>();
    Canonicalizer.labels(graph.quads(), SHA, fetches.budget())
        .forEach((label, canonical) -> labels.put(label, given.getOrDefault(canonical, "")));
    // One label for two nodes would let a holder share one node's statements out between them.
    if (labels.containsValue("") || new HashSet<>(labels.values()).size() < labels.size()) {
      return false;
    }
    Set<Integer> mandatory = proof.mandatoryIndexes();
    var always = new StringBuilder();
    List<String> others = new ArrayList<>();
    int index = 0;
    for (String line : lines(graph.quads(), labels).keySet()) {
      if (mandatory.contains(index++)) {
        always.append(line);
      } else {
        others.add(line);
      }
    }
    String algorithm = KeyType.P_256.algorithm();
    List<byte[]> signatures = proof.signatures();
    byte[] message = Encodings.join(configHash, proof.proofKey(), SHA.of(always.toString()));
    if (signatures.size() != others.size()
        || !examination.verifies(key, algorithm, message, proof.baseSignature())) {
      return false;
    }
    VerifyingKey proofKey = VerifyingKey.fromMultikey("u" + Encodings.base64Url(proof.proofKey()));
    fetches.budget().spend((long) Budget.SIGNATURE * others.size(), "checking its signatures");
    return IntStream.range(0, others.size())
        .allMatch(
            at -> proofKey.verifies(algorithm, others.get(at).getBytes(UTF_8), signatures.get(at)));
  }

  private Set<Quad> selected(JsonObject document, Graph graph, List<String> pointers) {
    if (pointers.isEmpty()) {
      return Set.of();
    }
    Set<Quad> quads = Graph.of(Selection.of(document, pointers).inPlace(document), fetches).quads();
    if (!graph.quads().containsAll(quads)) {
      throw Failure.invalid(
          "a pointer leads into a list or a value that is signed as JSON; point at the whole of it");
    }
    return quads;
  }

  private Map<String, String> hiddenLabels(Graph graph, byte[] hmacKey) {
    var hmac = new HMac(new SHA256Digest());
    hmac.init(new KeyParameter(hmacKey));
    Map<String, String> labels = new HashMap<>();
    Canonicalizer.labels(graph.quads(), SHA, fetches.budget())
        .forEach(
            (label, canonical) -> {
              byte[] hash = new byte[hmac.getMacSize()];
              hmac.update(canonical.getBytes(UTF_8), 0, canonical.length());
              hmac.doFinal(hash, 0);
              labels.put(label, "u" + Encodings.base64Url(hash));
            });
    return labels;
  }

  private static Map<String, Quad> lines(Set<Quad> quads, Map<String, String> labels) {
    Map<String, Quad> lines = new TreeMap<>(Quad.ORDER);
    quads.forEach(quad -> lines.put(quad.line(label -> requireNonNull(labels.get(label))), quad));
    return lines;
  }
}
