package org.attestry.issuance.proof;

import jakarta.json.JsonArray;
import jakarta.json.JsonNumber;
import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.attestry.identity.ethereum.Hex;
import org.attestry.identity.ethereum.Keccak;
import org.attestry.identity.ethereum.SolidityType;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.failure.Problem;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Place;
import org.erdtman.jcs.JsonCanonicalizer;
import org.erdtman.jcs.NumberToJSON;

/**
 * The hash that brings what EIP-712 cannot type under the signature: keccak256 of the whole
 * credential, without its proof, in RFC 8785 form.
 */
public final class Salt {
  private Salt() {}

  /** Throws {@link Failure} if the credential holds a number that RFC 8785 would change. */
  static String of(JsonObject credential) {
    Failure.refuseAny(inexactNumbers(credential));
    try {
      return Hex.of(Keccak.of(new JsonCanonicalizer(Documents.text(credential)).getEncodedUTF8()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** RFC 8785 reads numbers as doubles, so each of these would hash like its neighbours. */
  public static List<Problem> inexactNumbers(JsonValue document) {
    List<Problem> problems = new ArrayList<>();
    collect(document, Place.ROOT, problems);
    return problems;
  }

  private static void collect(JsonValue value, Place place, List<Problem> problems) {
    if (value instanceof JsonObject members) {
      members.forEach((name, member) -> collect(member, place.member(name), problems));
    } else if (value instanceof JsonArray items) {
      for (int index = 0;
          index < items.size() && problems.size() <= Failure.MAX_PROBLEMS;
          index++) {
        collect(items.get(index), place.item(index), problems);
      }
    } else if (value instanceof JsonNumber number
        && !SolidityType.Whole.isSafeInteger(number)
        && !isExact(number)) {
      problems.add(
          place.problem(
              Documents.describe(number)
                  + " cannot be signed exactly as a JSON number; send it as a string"));
    }
  }

  private static boolean isExact(JsonNumber number) {
    try {
      return new BigDecimal(NumberToJSON.serializeNumber(number.doubleValue()))
              .compareTo(number.bigDecimalValue())
          == 0;
    } catch (IOException infinite) {
      return false;
    }
  }
}
