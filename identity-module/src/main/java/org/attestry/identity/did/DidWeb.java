package org.attestry.identity.did;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URLEncoder;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.attestry.kernel.failure.Failure;

/** The mapping between a {@code did:web} and the URL of its document. */
public final class DidWeb {
  private static final String PREFIX = "did:web:";
  private static final Pattern HOST = Pattern.compile("[A-Za-z0-9][A-Za-z0-9.-]*(%3[Aa]\\d{1,5})?");
  private static final Pattern NO_FOLDER = Pattern.compile("(\\.|%2[Ee]){0,2}");

  private DidWeb() {}

  public static boolean is(Did did) {
    return did.value().startsWith(PREFIX);
  }

  /** Throws {@link Failure} if the DID names no host, or a path that would not stay as it is. */
  public static String urlOf(Did did) {
    List<String> parts = List.of(did.value().substring(PREFIX.length()).split(":", -1));
    List<String> path = parts.subList(1, parts.size());
    if (!HOST.matcher(parts.get(0)).matches()
        || path.stream().anyMatch(NO_FOLDER.asMatchPredicate())) {
      throw Failure.invalid(
          "expected did:web:<host>, with any port after %3A and any folders after colons");
    }
    return "https://"
        + parts.get(0).replaceFirst("%3[Aa]", ":")
        + "/"
        + (path.isEmpty() ? ".well-known" : String.join("/", path))
        + "/did.json";
  }

  /** The DID whose document is in the folder at this URL. */
  static Did of(URI folder) {
    String host = folder.getHost() + (folder.getPort() < 0 ? "" : ":" + folder.getPort());
    return new Did(
        PREFIX
            + Stream.concat(
                    Stream.of(host),
                    Stream.of(folder.getPath().split("/")).filter(part -> !part.isEmpty()))
                .map(part -> URLEncoder.encode(part, UTF_8).replace("+", "%20"))
                .collect(Collectors.joining(":")));
  }
}
