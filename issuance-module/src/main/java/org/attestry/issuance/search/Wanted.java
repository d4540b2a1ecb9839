package org.attestry.issuance.search;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.attestry.identity.ethereum.Chain;
import org.attestry.identity.holder.Recipient;
import org.attestry.kernel.failure.Failure;

/**
 * What someone has typed into a search.
 *
 * @param holders each whole email in it; or all of it, if that is a phone, an address or a DID
 * @param name the rest
 */
record Wanted(List<Recipient> holders, String name) {
  private static final Chain ANY_CHAIN = new Chain("ethereum");
  private static final Pattern BETWEEN = Pattern.compile("[\\s\\p{Z}<>,;]+");

  /** Empty if nobody can match it, as with half an email. */
  static Optional<Wanted> read(String text) {
    Optional<Recipient> whole = recipient(text);
    if (whole.isPresent()) {
      return Optional.of(new Wanted(List.of(whole.get()), ""));
    }
    Map<Boolean, List<String>> isEmail =
        BETWEEN.splitAsStream(text).collect(Collectors.partitioningBy(word -> word.contains("@")));
    List<String> emails = isEmail.getOrDefault(true, List.of());
    List<Recipient> holders = emails.stream().flatMap(email -> recipient(email).stream()).toList();
    return Optional.of(
            new Wanted(holders, String.join(" ", isEmail.getOrDefault(false, List.of()))))
        .filter(any -> holders.size() == emails.size());
  }

  private static Optional<Recipient> recipient(String text) {
    try {
      return Optional.of(Recipient.parse(Recipient.spellOut(text), ANY_CHAIN));
    } catch (Failure isNone) {
      return Optional.empty();
    }
  }
}
