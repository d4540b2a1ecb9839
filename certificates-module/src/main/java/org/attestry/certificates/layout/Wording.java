package org.attestry.certificates.layout;

import java.util.List;
import java.util.stream.Stream;

/**
 * All that a certificate says. A text that is empty is left out.
 *
 * @param lead the words before the holder's name
 * @param signatory the role and the name; where nobody is named, the issuer
 * @param scan what stands beside the QR code
 * @param details the heading of the pages that hold what the first has no room for
 * @param warning why it does not count now
 */
public record Wording(
    String issuer,
    String heading,
    String title,
    String lead,
    String holder,
    String text,
    List<Fact> claims,
    List<Fact> dates,
    Fact signatory,
    String scan,
    String details,
    String warning) {

  /** All of its texts. */
  public Stream<String> texts() {
    return Stream.concat(
        Stream.of(issuer, heading, title, lead, holder, text, scan, details, warning),
        Stream.of(claims, dates, List.of(signatory))
            .flatMap(List::stream)
            .flatMap(fact -> Stream.of(fact.label(), fact.value())));
  }
}
