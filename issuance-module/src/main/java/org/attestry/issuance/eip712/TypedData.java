package org.attestry.issuance.eip712;

import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.attestry.identity.ethereum.Keccak;
import org.attestry.identity.ethereum.Member;
import org.attestry.identity.ethereum.SolidityType;
import org.attestry.identity.ethereum.TypeExpression;
import org.attestry.kernel.failure.Failure;

/** The three arguments of ethers' {@code signTypedData}. */
public record TypedData(JsonObject domain, Structs types, JsonObject message) {
  private static final byte[] PREFIX = {0x19, 0x01};
  private static final List<Member> DOMAIN_MEMBERS =
      List.of(
          new Member("name", TypeExpression.of("string")),
          new Member("version", TypeExpression.of("string")),
          new Member("chainId", TypeExpression.of("uint256")),
          new Member("verifyingContract", TypeExpression.of("address")),
          new Member("salt", TypeExpression.of("bytes32")));

  /** There are 32 sets of domain members at most. */
  private static final Map<List<Member>, Structs> DOMAIN_TYPES = new ConcurrentHashMap<>();

  /** The hash that is signed. Throws {@link Failure} if the message does not fit the types. */
  public byte[] digest() {
    return Keccak.of(
        ByteBuffer.allocate(PREFIX.length + 2 * SolidityType.WORD)
            .put(PREFIX)
            .put(Failure.at("/proof/eip712/domain", this::domainSeparator))
            .put(types.hash(message))
            .array());
  }

  private byte[] domainSeparator() {
    Predicate<String> isSet =
        name -> !JsonValue.NULL.equals(domain.getOrDefault(name, JsonValue.NULL));
    List<Member> present =
        DOMAIN_MEMBERS.stream().filter(member -> isSet.test(member.name())).toList();
    if (domain.keySet().stream().filter(isSet).count() != present.size()) {
      throw Failure.invalid("has a member that EIP-712 does not define");
    }
    return DOMAIN_TYPES
        .computeIfAbsent(present, members -> new Structs(Map.of(Structs.DOMAIN, members)))
        .hash(domain);
  }
}
