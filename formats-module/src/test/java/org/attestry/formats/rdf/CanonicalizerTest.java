package org.attestry.formats.rdf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import jakarta.json.JsonObject;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.attestry.formats.codec.Budget;
import org.attestry.formats.codec.Members;
import org.attestry.formats.codec.Sha;
import org.attestry.formats.jsonld.Graph;
import org.attestry.formats.source.DocumentSource;
import org.attestry.formats.source.Fetches;
import org.attestry.kernel.testing.Shared;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class CanonicalizerTest {
  private static final String VECTORS = "corpus/w3c/rdfc/";
  private static final Pattern TERM =
      Pattern.compile(
          "<([^>]*)>|_:(\\S+)|\"((?:\\\\.|[^\"\\\\])*+)\"(?:\\^\\^<([^>]*)>|@([\\w-]+))?");
  private static final Pattern ESCAPE = Pattern.compile("\\\\(?:u(\\w{4})|U(\\w{8})|(.))");

  @TestFactory
  Stream<DynamicTest> theW3cVectorsCanonicaliseAsGiven() {
    return Shared.files(VECTORS + "w3c").stream()
        .filter(name -> name.endsWith("-in.nq"))
        .map(
            name ->
                dynamicTest(
                    name,
                    () -> {
                      Sha sha = name.contains("test075") ? Sha.SHA_384 : Sha.SHA_256;
                      assertThat(Canonicalizer.text(parse(Shared.text(name)), sha, new Budget()))
                          .as(name)
                          .isEqualTo(Shared.text(name.replace("-in.", "-rdfc10.")));
                    }));
  }

  @Test
  void twoAlikeCredentialsAreLabelledAsTheirSignerDid() {
    JsonObject presentation =
        Members.without(Shared.read(VECTORS + "two-credentials.json").asJsonObject(), "proof");
    Graph graph = Graph.of(presentation, new Fetches(DocumentSource.NONE));
    assertThat(Canonicalizer.text(graph.quads(), Sha.SHA_256, new Budget()))
        .isEqualTo(Shared.text(VECTORS + "two-credentials.nq"));
  }

  private static Set<Quad> parse(String nquads) {
    Set<Quad> quads = new LinkedHashSet<>();
    for (String line : nquads.lines().filter(it -> !it.isBlank() && !it.startsWith("#")).toList()) {
      List<Term> terms = TERM.matcher(line).results().map(CanonicalizerTest::term).toList();
      quads.add(
          new Quad(
              terms.get(0),
              terms.get(1).value(),
              terms.get(2),
              terms.size() > 3 ? terms.get(3) : Term.DEFAULT_GRAPH));
    }
    return quads;
  }

  private static Term term(MatchResult match) {
    if (match.group(3) == null) {
      return match.group(1) == null
          ? new Term.Blank(match.group(2))
          : new Term.Iri(unescape(match.group(1)));
    }
    return new Term.Literal(
        unescape(match.group(3)),
        unescape(Objects.requireNonNullElse(match.group(4), Term.XSD + "string")),
        Objects.requireNonNullElse(match.group(5), ""));
  }

  private static String unescape(String text) {
    return ESCAPE
        .matcher(text)
        .replaceAll(
            match ->
                Matcher.quoteReplacement(
                    match.group(3) == null
                        ? Character.toString(Integer.parseInt(match.group().substring(2), 16))
                        : match.group().translateEscapes()));
  }
}
