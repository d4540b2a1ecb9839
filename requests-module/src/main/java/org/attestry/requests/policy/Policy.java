package org.attestry.requests.policy;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.attestry.identity.holder.Contact;
import org.attestry.identity.project.ProjectId;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;

/**
 * How a project asks, and whom it shares with.
 *
 * @param sharesWith for each project that may see its credentials, whether the holder has to
 *     consent
 * @param trusts the projects whose credentials it wants to see
 */
public record Policy(
    OneClick oneClick, Map<ProjectId, Boolean> sharesWith, List<ProjectId> trusts) {
  static final Policy DEFAULT =
      new Policy(
          new OneClick(Mode.API, Signals.BASIC, Inputs.WHEN_NEEDED, List.of(), Set.of(), Set.of()),
          Map.of(),
          List.of());

  /**
   * The settings of its 1-Click flows.
   *
   * @param wallet whether a holder may answer a hosted flow from a wallet
   */
  public record OneClick(
      Mode flow,
      Signals riskSignals,
      Inputs additionalInputs,
      List<String> redirectOrigins,
      Set<Contact> allowList,
      Set<Contact> blockList,
      boolean wallet) {
    public OneClick(
        Mode flow,
        Signals riskSignals,
        Inputs additionalInputs,
        List<String> redirectOrigins,
        Set<Contact> allowList,
        Set<Contact> blockList) {
      this(flow, riskSignals, additionalInputs, redirectOrigins, allowList, blockList, false);
    }
  }

  /** Who proves the identifier. */
  public enum Mode {
    API,
    SEMI_HOSTED,
    HOSTED
  }

  /** How much is said about risk. */
  public enum Signals {
    OFF,
    BASIC,
    ADVANCED
  }

  /** When a birth date or SSN4 is asked for. */
  public enum Inputs {
    WHEN_NEEDED,
    ALWAYS
  }

  /** Such as {@code https://shop.example:8443}, without a port that goes without saying. */
  public static String originOf(String url) {
    try {
      var uri = new URI(url);
      String scheme = String.valueOf(uri.getScheme()).toLowerCase(Locale.ROOT);
      if (scheme.matches("https?")
          && uri.getHost() != null
          && uri.getRawUserInfo() == null
          && url.length() <= 2048) {
        boolean usual = uri.getPort() < 0 || uri.getPort() == (scheme.equals("https") ? 443 : 80);
        return scheme
            + "://"
            + uri.getHost().toLowerCase(Locale.ROOT)
            + (usual ? "" : ":" + uri.getPort());
      }
    } catch (URISyntaxException e) {
      throw notAUrl(url);
    }
    throw notAUrl(url);
  }

  /** Refuses a URL that holders must not be sent to. */
  public String requireRedirectable(String url) {
    if (!oneClick.redirectOrigins().contains(originOf(url))) {
      throw Failure.invalid(originOf(url) + " is not among the project's oneClick.redirectOrigins");
    }
    return url;
  }

  private static Failure notAUrl(String text) {
    return Failure.invalid("expected an http or https URL, got " + Documents.quote(text));
  }
}
