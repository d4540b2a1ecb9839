package org.attestry.identity.holder;

import java.util.Optional;
import org.attestry.identity.did.Did;
import org.attestry.identity.ethereum.Address;
import org.attestry.identity.ethereum.Chain;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;

/** Whom a credential is for, as the issuer named them. */
public sealed interface Recipient {
  /** Someone who has a wallet or a DID of their own. */
  record Identified(Did did) implements Recipient {}

  /** Someone for whom this server keeps a wallet. */
  record Custodial(Contact contact, Chain chain) implements Recipient {}

  /** Reads any of the contract's forms; one that names no chain is on {@code usualChain}. */
  static Recipient parse(String given, Chain usualChain) {
    String text = given.strip();
    int colon = text.indexOf(':');
    if (colon < 0 && text.startsWith("0x") && !text.contains("@")) {
      return new Identified(Did.of(usualChain, Address.parse(text)));
    }
    String prefix = text.substring(0, Math.max(colon, 0));
    String rest = text.substring(colon + 1);
    if (prefix.equals("did")) {
      return new Identified(Did.parse(text));
    }
    return Contact.Kind.withPrefix(prefix)
        .map(kind -> custodial(kind, rest, usualChain))
        .or(
            () ->
                Chain.find(prefix)
                    .or(() -> Optional.of(usualChain).filter(usual -> usual.name().equals(prefix)))
                    .map(chain -> new Identified(Did.of(chain, Address.parse(rest)))))
        .orElseThrow(
            () ->
                Failure.invalid(
                    "expected email:<email>:<chain>, phone:<number>:<chain>, userId:<id>:<chain>,"
                        + " <chain>:<address>, an address or a DID, got "
                        + Documents.quote(text)));
  }

  /**
   * Gives a bare email or phone, as a person would type it, the prefix that {@link #parse} wants.
   * An email may stand in angle brackets after a name, as mail programs copy it.
   */
  static String spellOut(String typed) {
    String text = Contact.withoutName(typed.strip()).replaceFirst("(?i)^mailto:", "");
    if (text.contains(":")) {
      return text;
    }
    return text.contains("@") ? "email:" + text : text.startsWith("+") ? "phone:" + text : text;
  }

  private static Recipient custodial(Contact.Kind kind, String text, Chain usualChain) {
    int colon = text.lastIndexOf(':');
    String chain = colon < 0 ? usualChain.name() : text.substring(colon + 1);
    return new Custodial(
        Contact.parse(kind, colon < 0 ? text : text.substring(0, colon)),
        chain.equals(usualChain.name()) ? usualChain : Chain.parse(chain));
  }
}
