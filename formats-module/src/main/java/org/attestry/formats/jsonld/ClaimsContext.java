package org.attestry.formats.jsonld;

import com.apicatalog.jsonld.context.ActiveContext;
import com.apicatalog.jsonld.context.TermDefinition;
import jakarta.json.JsonArray;
import jakarta.json.JsonArrayBuilder;
import jakarta.json.JsonNumber;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.attestry.formats.codec.Budget;
import org.attestry.formats.codec.Jcs;
import org.attestry.formats.codec.Members;
import org.attestry.formats.source.DocumentSource;
import org.attestry.formats.source.Fetches;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Place;

/**
 * Writes the JSON-LD context under which RDF signs a subject exactly. The same subject always gets
 * the same context.
 *
 * <p>Each claim is an IRI in the W3C's open vocabulary, from which its name can be read back. A
 * string, a boolean, a number that RDF keeps, and each member of an object are statements of their
 * own, and can be disclosed alone. A list, a null, any other number, and an object with a member
 * that RDF cannot hold are signed as JSON, and are disclosed whole.
 */
public final class ClaimsContext {
  private static final String SUBJECT = "credentialSubject";
  private static final String REMEDY = "; eddsa-jcs-2022, ecdsa-jcs-2019, jwt and sd-jwt can";

  /** The fixed terms that take a plain value without giving it another meaning. */
  private static final Set<String> PLAIN_TERMS = Set.of("name", "description", "mediaType");

  private final List<String> base;
  private final ActiveContext fixed;

  /** A context that is to follow these pinned ones, whose terms it cannot redefine. */
  public ClaimsContext(List<String> pinned) {
    this.base = List.copyOf(pinned);
    this.fixed =
        Contexts.apply(
            Contexts.EMPTY, Documents.array(base), Contexts.Scope.DOCUMENT, new Budget());
  }

  /**
   * The whole {@code @context} for a credential that has none: the one that the RDF suites write.
   *
   * @throws Failure naming the claim that RDF cannot sign as it is, and the formats that can
   */
  public static JsonArray of(JsonObject credential) {
    JsonObject subject =
        Documents.findObject(credential, SUBJECT)
            .orElseThrow(() -> Failure.invalid("/" + SUBJECT, "expected an object"));
    Jcs.requireExact(subject, Place.ROOT.member(SUBJECT));
    var writer = new ClaimsContext(List.of(PinnedContexts.CREDENTIALS_V2));
    subject.forEach(
        (name, value) -> {
          if (!writer.canSign(name, value)) {
            throw refusal(name);
          }
        });
    JsonArray context = writer.write(subject, Members.texts(credential, "type"));
    requireSameWhenRead(context, subject);
    return context;
  }

  /**
   * The same as {@link #of}, for ecdsa-sd-2023. It also refuses what Digital Bazaar's library
   * garbles there, as its holders and verifiers could not use it: a list of lists that no object
   * can hold as JSON, and any text that it takes for a blank node's label.
   */
  public static JsonArray forDisclosure(JsonObject credential) {
    JsonArray context = of(credential);
    credential
        .getJsonObject(SUBJECT)
        .forEach(
            (name, value) -> {
              if (isGarbled(name, value, context.getJsonObject(1))
                  || (name + Documents.text(value)).contains("_:")) {
                throw Place.ROOT
                    .member(SUBJECT)
                    .member(name)
                    .invalid("wallets cannot disclose this claim with ecdsa-sd-2023; sd-jwt can");
              }
            });
    return context;
  }

  private static boolean isGarbled(String name, JsonValue value, JsonObject terms) {
    if (Documents.find(terms, name, "@type").isPresent()) {
      boolean isSet = Documents.find(terms, name, "@container").isPresent();
      return isListOfLists(value) || isSet != (value instanceof JsonArray);
    }
    return value instanceof JsonObject members
        && members.entrySet().stream().anyMatch(it -> isGarbled(it.getKey(), it.getValue(), terms));
  }

  /** Whether a subject can have this member under the pinned contexts. */
  public boolean canSign(String name, JsonValue value) {
    if (name.equals("id")) {
      return Members.isIri(Members.text(value));
    }
    if (name.equals("type")) {
      return value instanceof JsonString type && isFree(type.getString());
    }
    if (PLAIN_TERMS.contains(name)) {
      return isPlain(value) || (value instanceof JsonObject members && isNode(members));
    }
    return isFree(name);
  }

  /** The pinned contexts, then one for claims that all {@link #canSign} and for these types. */
  public JsonArray write(JsonObject claims, List<String> types) {
    Map<String, JsonObject> terms = new TreeMap<>();
    Map<String, Set<Boolean>> shapes = new HashMap<>();
    noteShapes(claims, shapes);
    define(claims, name -> shapes.getOrDefault(name, Set.of()).size() > 1, terms);
    types.stream().filter(this::isFree).forEach(type -> name(type, terms));
    JsonObjectBuilder context = Documents.object().add("@vocab", Vocabulary.OPEN);
    terms.forEach(context::add);
    JsonArrayBuilder all = Documents.array();
    base.forEach(all::add);
    return all.add(context).build();
  }

  /** Whether a type's own context gives this name a meaning. */
  public boolean isTermOf(String type, String name) {
    return fixed
        .getTerm(type)
        .map(TermDefinition::getLocalContext)
        .flatMap(scoped -> Documents.find(scoped, name))
        .isPresent();
  }

  /** For each name at any depth, whether it has a list as its value, something else, or both. */
  private static void noteShapes(JsonObject members, Map<String, Set<Boolean>> shapes) {
    members.forEach(
        (name, value) -> {
          shapes.computeIfAbsent(name, unused -> new HashSet<>()).add(value instanceof JsonArray);
          if (value instanceof JsonObject inner) {
            noteShapes(inner, shapes);
          }
        });
  }

  /**
   * Digital Bazaar's library compacts a credential before it derives from it, which unwraps a list
   * of one unless its term is a set, and flattens a list of lists. A term is a set everywhere or
   * nowhere, so an object that it would get wrong is signed as JSON whole.
   */
  private void define(
      JsonObject members, Predicate<String> isMixed, Map<String, JsonObject> terms) {
    members.forEach(
        (name, value) -> {
          if (name.equals("type")) {
            name(Members.text(value), terms);
          } else if (value instanceof JsonObject inner
              && isNode(inner)
              && (PLAIN_TERMS.contains(name)
                  || inner.entrySet().stream()
                      .noneMatch(
                          it -> isMixed.test(it.getKey()) || isListOfLists(it.getValue())))) {
            name(name, terms);
            define(inner, isMixed, terms);
          } else if (isPlain(value)) {
            name(name, terms);
          } else {
            JsonObjectBuilder term = identified(name).add("@type", "@json");
            terms.put(
                name, (value instanceof JsonArray ? term.add("@container", "@set") : term).build());
          }
        });
  }

  private static boolean isListOfLists(JsonValue value) {
    return Documents.findItems(value).stream().anyMatch(JsonArray.class::isInstance);
  }

  private static void name(String name, Map<String, JsonObject> terms) {
    if (!Vocabulary.encode(name).equals(name)) {
      terms.putIfAbsent(name, identified(name).build());
    }
  }

  /** JSON-LD takes a name with a colon for an IRI, and lets no context say otherwise. */
  private static JsonObjectBuilder identified(String name) {
    return Documents.object()
        .add("@id", name.contains(":") ? name : Vocabulary.OPEN + Vocabulary.encode(name));
  }

  /** An object with an id would merge with every other node of that id. */
  private boolean isNode(JsonObject members) {
    return !members.isEmpty()
        && !members.containsKey("id")
        && members.entrySet().stream().allMatch(it -> canSign(it.getKey(), it.getValue()));
  }

  private static boolean isPlain(JsonValue value) {
    return switch (value.getValueType()) {
      case STRING, TRUE, FALSE -> true;
      case NUMBER -> Literals.keeps((JsonNumber) value);
      case NULL, ARRAY, OBJECT -> false;
    };
  }

  private boolean isFree(String name) {
    String encoded = Vocabulary.encode(name);
    if (name.isEmpty()
        || name.startsWith("@")
        || fixed.containsTerm(name)
        || encoded.length() > ContextCost.MAX_IRI - Vocabulary.OPEN.length()) {
      return false;
    }
    if (name.contains(":")) {
      return encoded.equals(name)
          && Members.isIri(name)
          && Vocabulary.nameOf(name).text().equals(name);
    }
    return !name.contains("/") || encoded.equals(name);
  }

  /** The guarantee itself: what a verifier reads from the statements is the subject. */
  private static void requireSameWhenRead(JsonArray context, JsonObject subject) {
    var fetches = new Fetches(DocumentSource.NONE);
    JsonObject credential =
        Documents.object()
            .add("@context", context)
            .add("type", "VerifiableCredential")
            .add(SUBJECT, subject)
            .build();
    JsonObject read = Graph.of(credential, fetches).signedView(fetches.budget());
    subject.forEach(
        (name, value) -> {
          JsonValue signed = Documents.find(read, SUBJECT, name).orElse(JsonValue.EMPTY_JSON_ARRAY);
          if (!name.equals("id")
              && !signed.equals(value)
              && !Jcs.text(signed).equals(Jcs.text(value))) {
            throw refusal(name);
          }
        });
  }

  private static Failure refusal(String name) {
    return Place.ROOT
        .member(SUBJECT)
        .member(name)
        .invalid("RDF cannot sign this claim as it is" + REMEDY);
  }
}
