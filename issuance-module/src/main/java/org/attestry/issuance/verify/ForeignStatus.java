package org.attestry.issuance.verify;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.inject.Inject;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;
import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.math.BigInteger;
import java.net.URI;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.attestry.identity.ethereum.Address;
import org.attestry.issuance.chain.Node;
import org.attestry.issuance.chain.Nodes;
import org.attestry.issuance.chain.TokenContract;
import org.attestry.issuance.proof.Proven;
import org.attestry.issuance.status.Bitstring;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.StrictJson;
import org.attestry.kernel.outbound.CallFailed;
import org.attestry.kernel.outbound.Outbound;
import org.attestry.kernel.settings.Settings;
import org.attestry.types.envelope.Envelope;

/**
 * Finds out whether another issuer has revoked a credential, from its status lists or its token.
 */
@Singleton
class ForeignStatus {
  private static final int MAX_ENTRIES = 4;
  private static final Set<String> ENTRY_TYPES =
      Set.of("BitstringStatusListEntry", "StatusList2021Entry");
  private static final Set<String> PURPOSES = Set.of("revocation", "suspension");

  private final Outbound outbound;
  private final IssuerCheck issuers;
  private final Provider<Examiner> examiner;
  private final Nodes nodes;
  private final URI baseUrl;
  private final Clock clock;

  @Inject
  ForeignStatus(
      Outbound outbound,
      IssuerCheck issuers,
      Provider<Examiner> examiner,
      Nodes nodes,
      Settings settings,
      Clock clock) {
    this.outbound = outbound;
    this.issuers = issuers;
    this.examiner = examiner;
    this.nodes = nodes;
    this.baseUrl = settings.baseUrl();
    this.clock = clock;
  }

  /**
   * A list hears of a revocation before the token is burnt, so where there is one, it has to be
   * read.
   */
  Check of(JsonObject credential) {
    Check lists = lists(Documents.findOneOrMany(credential, "credentialStatus"));
    if (lists.outcome() == Check.Outcome.FAILED || !credential.containsKey("nft")) {
      return lists;
    }
    Check token = attempt(() -> isBurnt(credential.getOrDefault("nft", JsonValue.NULL)));
    return token.outcome() == Check.Outcome.FAILED || lists.outcome() == Check.Outcome.SKIPPED
        ? token
        : lists;
  }

  private Check lists(List<JsonValue> entries) {
    if (entries.size() > MAX_ENTRIES) {
      return Check.unknown(
          "Status Unknown: it names more than the limit of " + MAX_ENTRIES + " status lists");
    }
    return Check.first(
        entries.stream().map(this::entry).toList(),
        Check.Outcome.FAILED,
        Check.Outcome.UNKNOWN,
        Check.Outcome.PASSED);
  }

  /** An entry that offers a newer credential, or carries a message, says nothing on validity. */
  private Check entry(JsonValue entry) {
    String purpose = text(entry, "statusPurpose");
    if (purpose.equals("refresh") || purpose.equals("message")) {
      return Check.SKIPPED;
    }
    Check check = attempt(() -> isSet(entry));
    return check.equals(Check.REVOKED) && purpose.equals("suspension") ? Check.SUSPENDED : check;
  }

  private boolean isSet(JsonValue entry) throws CallFailed {
    String purpose = text(entry, "statusPurpose");
    // The standard wants the index as a string, and some issuers write a number.
    String index =
        Documents.find(entry, "statusListIndex")
            .map(given -> Documents.findText(given).orElseGet(given::toString))
            .orElse("");
    if (Documents.findOneOrMany(entry, "type").stream()
            .noneMatch(type -> ENTRY_TYPES.contains(text(type)))
        || !PURPOSES.contains(purpose)
        || !index.matches("\\d{1,9}")
        || Documents.find(entry, "statusSize")
            .filter(size -> !size.toString().equals("1"))
            .isPresent()) {
      throw Failure.invalid(
          "expected a one-bit BitstringStatusListEntry for revocation or suspension");
    }
    JsonValue list = subjectOfList(text(entry, "statusListCredential"));
    if (!Documents.findOneOrMany(list, "statusPurpose").contains(Documents.string(purpose))) {
      throw Failure.invalid("its status list is not one for " + purpose);
    }
    return Bitstring.isSet(text(list, "encodedList"), Integer.parseInt(index));
  }

  /** The credential's signature binds the URL, so the list may have an issuer of its own. */
  private JsonValue subjectOfList(String url) throws CallFailed {
    if (url.startsWith(baseUrl + "/")) {
      throw Failure.invalid("it names a status list of this server, which did not issue it");
    }
    byte[] fetched =
        outbound.download(
            new Outbound.Wanted(url, "application/json, */*;q=0.5", StrictJson.MAX_BYTES, false));
    if (!new String(fetched, UTF_8).contains("EthereumEip712Signature2021")) {
      return examiner.get().subjectOfList(fetched);
    }
    if (!(StrictJson.read(fetched) instanceof JsonObject list)
        || !list.getString("id", url).split("#", 2)[0].equals(url.split("#", 2)[0])) {
      throw Failure.invalid("the document at its status list's URL is not that list");
    }
    Optional<String> fault;
    try {
      fault =
          issuers
              .of(Proven.checkEach(list))
              .error()
              .or(() -> DateCheck.of(list, clock.instant()).error());
    } catch (Failure badProof) {
      fault = Optional.of(badProof.getMessage());
    }
    if (fault.isPresent()) {
      throw Failure.invalid("its status list does not verify: " + fault.get());
    }
    return list.getOrDefault(Envelope.SUBJECT, JsonValue.NULL);
  }

  private boolean isBurnt(JsonValue nft) throws CallFailed {
    String chain = text(nft, "chain");
    String tokenId = text(nft, "tokenId");
    if (!tokenId.matches("\\d{1,77}")) {
      throw Failure.invalid("expected nft.tokenId to be a decimal string");
    }
    Node node =
        nodes
            .find(chain)
            .orElseThrow(
                () ->
                    Failure.invalid(
                        "its token is on "
                            + Documents.quote(chain)
                            + ", for which this server has no RPC endpoint"));
    node.requireRightChain();
    return !TokenContract.exists(
        node, Address.parse(text(nft, "contractAddress")), new BigInteger(tokenId));
  }

  private static String text(JsonValue from, String... path) {
    return Documents.findText(from, path).orElse("");
  }

  private static Check attempt(Question isRevoked) {
    try {
      return isRevoked.answer() ? Check.REVOKED : Check.PASSED;
    } catch (CallFailed | Failure e) {
      return Check.unknown("Status Unknown: " + e.getMessage());
    }
  }

  private interface Question {
    boolean answer() throws CallFailed;
  }
}
