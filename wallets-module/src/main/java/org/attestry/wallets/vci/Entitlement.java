package org.attestry.wallets.vci;

import jakarta.json.JsonArrayBuilder;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import java.util.List;
import org.attestry.formats.codec.Members;
import org.attestry.formats.codec.Sha;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.ticket.Ticket;
import org.attestry.wallets.copy.Source;
import org.attestry.wallets.copy.WalletFormat;
import org.attestry.wallets.offer.Configuration;

/** One credential, in one format, that a token may collect. */
record Entitlement(Source source, WalletFormat format) {
  static List<Entitlement> restore(JsonObject state) {
    return Documents.findItems(state, "entitlements").stream()
        .map(
            stored ->
                new Entitlement(
                    Source.restore(stored), WalletFormat.parse(Members.text(stored, "format"))))
        .toList();
  }

  static JsonObjectBuilder store(List<Entitlement> all) {
    JsonArrayBuilder stored = Documents.array();
    all.forEach(
        one ->
            stored.add(Documents.object(one.source.json()).add("format", one.format.toString())));
    return Documents.object().add("entitlements", stored);
  }

  /** Those of these sources that fit a configuration. */
  static List<Entitlement> of(List<Source> sources, List<Configuration> configurations) {
    return configurations.stream()
        .flatMap(
            wanted ->
                sources.stream()
                    .filter(source -> source.card().equals(wanted.card()))
                    .map(source -> new Entitlement(source, wanted.format())))
        .toList();
  }

  Configuration configuration() {
    return new Configuration(source.card(), format);
  }

  /** Its {@code credential_identifier}, which does not give the record's id away. */
  String identifier(Ticket token) {
    return Sha.SHA_256.hex(token.handle(source.id() + format)).substring(0, 32);
  }
}
