package org.attestry.issuance.eip712;

import static java.util.Objects.requireNonNull;

import jakarta.json.JsonArray;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonValue;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.attestry.identity.ethereum.Keccak;
import org.attestry.identity.ethereum.Member;
import org.attestry.identity.ethereum.SolidityType;
import org.attestry.identity.ethereum.TypeExpression;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Place;

/**
 * The {@code types} of typed data. As ethers demands, they have one primary struct, no unused one
 * and no cycle. Hashing them costs no more than a constant times their size.
 */
public final class Structs {
  static final String DOMAIN = "EIP712Domain";
  private static final int MAX_NESTING = 40;

  private final Map<String, List<Member>> members;
  private final Map<String, String> signatures = new HashMap<>();
  private final Map<String, Integer> heights = new HashMap<>();
  private final Map<String, byte[]> typeHashes = new HashMap<>();
  private final String primary;

  /** Characters of type encodings yet allowed. Shared structs could make their sum quadratic. */
  private long allowance = 64 * 1024;

  public Structs(Map<String, List<Member>> members) {
    this.members = members;
    Set<String> unused = new LinkedHashSet<>(members.keySet());
    members.forEach(
        (name, own) -> {
          String signature = signature(name, own);
          signatures.put(name, signature);
          allowance += (long) MAX_NESTING * signature.length();
          own.forEach(member -> unused.remove(member.type().base()));
        });
    if (unused.size() != 1) {
      throw Failure.invalid(
          "expected exactly one struct that no other uses, found " + unused.size());
    }
    this.primary = unused.iterator().next();
    hashTypes(primary, 1);
    if (typeHashes.size() != members.size()) {
      throw Failure.invalid("some structs are used only by each other");
    }
  }

  /**
   * Reads {@code types}. An {@code EIP712Domain} in it is passed over, as the domain implies it.
   */
  public static Structs read(JsonObject types) {
    Map<String, List<Member>> structs = new LinkedHashMap<>();
    types.forEach(
        (name, members) -> {
          if (!(members instanceof JsonArray list)) {
            throw Failure.invalid(
                "the struct " + Documents.quote(name) + " is not a list of members");
          }
          structs.put(name, list.stream().map(Structs::member).toList());
        });
    structs.remove(DOMAIN);
    return new Structs(structs);
  }

  public String primary() {
    return primary;
  }

  public JsonObject toJson() {
    JsonObjectBuilder json = Documents.object();
    members.forEach((name, own) -> json.add(name, Member.toJson(own)));
    return json.build();
  }

  public Optional<List<Member>> membersOf(String struct) {
    return Optional.ofNullable(members.get(struct));
  }

  /**
   * EIP-712's {@code hashStruct} of the message. Members that are not in the types do not count.
   */
  public byte[] hash(JsonValue message) {
    return encode(TypeExpression.of(primary), message, Place.ROOT);
  }

  private byte[] encode(TypeExpression type, JsonValue value, Place place) {
    if (type.isArray()) {
      JsonArray items = place.judge(() -> type.items(value));
      ByteBuffer words = ByteBuffer.allocate(SolidityType.WORD * items.size());
      TypeExpression itemType = type.item();
      for (int index = 0; index < items.size(); index++) {
        words.put(encode(itemType, items.get(index), place.item(index)));
      }
      return Keccak.of(words.array());
    }
    List<Member> struct = members.get(type.base());
    if (struct == null) {
      return place.judge(() -> SolidityType.parse(type.base()).orElseThrow().encode(value));
    }
    if (!(value instanceof JsonObject object)) {
      throw place.invalid("expected an object, got " + Documents.describe(value));
    }
    ByteBuffer words = ByteBuffer.allocate(SolidityType.WORD * (1 + struct.size()));
    words.put(requireNonNull(typeHashes.get(type.base())));
    for (Member member : struct) {
      Place inner = place.member(member.name());
      JsonValue given = object.get(member.name());
      if (given == null) {
        throw inner.invalid("is in the types, but missing");
      }
      words.put(encode(member.type(), given, inner));
    }
    return Keccak.of(words.array());
  }

  private int hashTypes(String name, int depth) {
    Integer known = heights.get(name);
    if (depth + (known == null ? 0 : known) > MAX_NESTING) {
      throw Failure.invalid("the structs contain themselves, or nest deeper than " + MAX_NESTING);
    }
    if (known != null) {
      return known;
    }
    int height = usedBy(name).mapToInt(inner -> 1 + hashTypes(inner, depth + 1)).max().orElse(0);
    heights.put(name, height);
    typeHashes.put(name, Keccak.of(encodeType(name)));
    return height;
  }

  /** The struct's own signature, then those of all that it reaches, sorted by name. */
  private String encodeType(String name) {
    Set<String> reached = new TreeSet<>();
    Deque<String> waiting = new ArrayDeque<>(List.of(name));
    while (!waiting.isEmpty()) {
      String next = waiting.remove();
      allowance -= requireNonNull(signatures.get(next)).length();
      if (allowance < 0) {
        throw Failure.invalid("the structs refer to each other too often");
      }
      usedBy(next).filter(reached::add).forEach(waiting::add);
    }
    var encoded = new StringBuilder(requireNonNull(signatures.get(name)));
    reached.forEach(other -> encoded.append(signatures.get(other)));
    return encoded.toString();
  }

  private Stream<String> usedBy(String name) {
    return requireNonNull(members.get(name)).stream()
        .map(member -> member.type().base())
        .filter(members::containsKey);
  }

  private String signature(String name, List<Member> own) {
    if (!TypeExpression.isForeignStructName(name)) {
      throw Failure.invalid(Documents.quote(name) + " cannot name a struct");
    }
    Set<String> names = new HashSet<>();
    var signature = new StringJoiner(",", name + "(", ")");
    for (Member member : own) {
      String base = member.type().base();
      if (!members.containsKey(base) && SolidityType.parse(base).isEmpty()) {
        throw Failure.invalid("the type " + Documents.quote(base) + " is unknown");
      }
      if (!Member.canBeNamed(member.name()) || !names.add(member.name())) {
        throw Failure.invalid(
            "the name " + Documents.quote(member.name()) + " is repeated or unusable");
      }
      signature.add(member.type() + " " + member.name());
    }
    return signature.toString();
  }

  private static Member member(JsonValue json) {
    Optional<TypeExpression> type =
        Documents.findText(json, "type").flatMap(TypeExpression::parseForeign);
    return Documents.findText(json, "name")
        .flatMap(name -> type.map(known -> new Member(name, known)))
        .orElseThrow(
            () -> Failure.invalid("each member of a struct needs a name and a valid type"));
  }
}
