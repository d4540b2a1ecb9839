package org.attestry.kernel.outbound;

import java.util.Optional;
import java.util.regex.Pattern;
import okhttp3.HttpUrl;

/** International domain names, as the DNS spells them. */
public final class DomainNames {
  private static final String LABEL = "[a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?";
  private static final Pattern NAME = Pattern.compile(LABEL + "(\\." + LABEL + ")*");

  /** RFC 5891 forbids it, and the label's ASCII form would hide it. */
  private static final Pattern OUTER_HYPHEN = Pattern.compile("(^|\\.)-|-(\\.|$)");

  private DomainNames() {}

  /**
   * By the nontransitional rules of UTS 46; empty if there can be no such domain. {@code
   * java.net.IDN} has older rules, which turn straße.de into strasse.de, another owner's domain.
   */
  public static Optional<String> inAscii(String name) {
    if (OUTER_HYPHEN.matcher(name).find()) {
      return Optional.empty();
    }
    try {
      return Optional.of(new HttpUrl.Builder().scheme("https").host(name).build().host())
          .filter(NAME.asMatchPredicate());
    } catch (IllegalArgumentException noDomain) {
      return Optional.empty();
    }
  }
}
