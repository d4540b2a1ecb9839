package org.attestry.wallets.facts;

import jakarta.json.JsonValue;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.attestry.wallets.copy.WalletFormat;
import org.attestry.wallets.dcql.ClaimPath;

/**
 * A kind of credential that holds facts of one type.
 *
 * @param name sets its query's id apart
 * @param type the type of fact
 * @param types the {@code vct}s or the one {@code docType} that it may have
 * @param method where it says how its issuer knows, if it does
 * @param usualMethod for one that does not say
 */
record Carrier(
    String name,
    String type,
    WalletFormat format,
    List<String> types,
    List<Part> parts,
    Optional<ClaimPath> method,
    String usualMethod) {
  /**
   * One field of a fact.
   *
   * @param leaf the type of the leaf that holds it
   * @param required whether every credential of a registered type has it
   * @param convert gives the claim as the library spells it
   */
  record Part(
      String leaf,
      String field,
      ClaimPath path,
      boolean required,
      Function<JsonValue, Optional<JsonValue>> convert) {
    static Part plain(String leaf, String field, ClaimPath path, boolean required) {
      return new Part(leaf, field, path, required, Optional::of);
    }
  }
}
