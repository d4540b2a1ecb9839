package org.attestry.issuance.batch;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.json.JsonValue;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.attestry.identity.holder.Contact;
import org.attestry.issuance.credential.CredentialId;
import org.attestry.issuance.credential.Credentials;
import org.attestry.issuance.credential.Link;
import org.attestry.issuance.credential.StoredCredential;
import org.attestry.issuance.link.HolderLinks;
import org.attestry.issuance.table.ColumnUse;
import org.attestry.kernel.json.Documents;
import org.attestry.templates.template.Template;
import org.attestry.types.catalogue.Types;
import org.attestry.types.envelope.Envelope;
import org.attestry.types.form.FormField;
import org.attestry.types.form.FormFields;

/** The CSV files that a batch starts from and ends in. No cell of them can become a formula. */
@Singleton
public class Exports {
  private static final Pattern FORMULA = Pattern.compile("[\\s\\p{Z}]*[=+@＝＋－＠-]|[\\t\\r\\n]");

  /** A program that expects another delimiter would start a new cell here. */
  private static final Pattern SPLIT_FORMULA = Pattern.compile("([;\\t\\r\\n])(?=[ \"]*[=+@-])");

  /** Text without two letters in a row may be taken for a number or a date. */
  private static final Pattern WORDS = Pattern.compile("\\p{L}\\p{M}*\\p{L}");

  private static final int AT_A_TIME = 250;

  private final Types types;
  private final HolderLinks links;
  private final Credentials credentials;

  @Inject
  Exports(Types types, HolderLinks links, Credentials credentials) {
    this.types = types;
    this.links = links;
    this.credentials = credentials;
  }

  /** A header with a column for each field. */
  public void blankTable(Template template, Writer out) throws IOException {
    Stream<String> fields =
        FormFields.of(types.get(template.spec().type())).stream().map(FormField::name);
    write(
        out,
        Stream.of(
            Stream.of(Stream.of("recipient"), fields, Stream.of("expiresAt"))
                .flatMap(names -> names)
                .distinct()
                .toList()));
  }

  /** Each link is the credential's current one; one that its holder has closed is left out. */
  public void results(Stream<Item> items, Writer out) throws IOException {
    write(out, Stream.of(List.of("row", "recipient", "credentialId", "holderUrl", "error")));
    inParts(
        items,
        out,
        part -> {
          Map<CredentialId, Link> known = credentials.linksOf(idsIn(part));
          return part.stream()
              .map(
                  item ->
                      List.of(
                          String.valueOf(item.row()),
                          item.recipient(),
                          item.credential().map(CredentialId::toString).orElse(""),
                          item.credential()
                              .flatMap(
                                  id ->
                                      Optional.ofNullable(known.get(id))
                                          .filter(link -> link.closedAt().isEmpty())
                                          .map(link -> links.urlOf(id, link)))
                              .orElse(""),
                          item.error()));
        });
  }

  /**
   * A table to edit and send back as corrections: the batch's credentials as they now stand,
   * without those that are revoked. A cell is left empty, which keeps its value, where a
   * spreadsheet would not give that back as it was.
   */
  public void corrections(Template template, Stream<Item> items, Writer out) throws IOException {
    List<FormField> fields = FormFields.of(types.get(template.spec().type()));
    write(
        out,
        Stream.of(
            Stream.concat(
                    Stream.of(ColumnUse.CREDENTIAL_ID, ColumnUse.RECIPIENT),
                    fields.stream().map(FormField::name))
                .toList()));
    inParts(
        items,
        out,
        part ->
            credentials.snapshots(idsIn(part)).stream()
                .map(credentials::latest)
                .filter(stored -> stored.revokedAt().isEmpty())
                .map(stored -> lineOf(stored, fields)));
  }

  private List<String> lineOf(StoredCredential stored, List<FormField> fields) {
    JsonValue subject =
        credentials
            .bodyOf(stored)
            .flatMap(body -> Documents.find(body, Envelope.SUBJECT))
            .orElse(JsonValue.NULL);
    String email =
        credentials
            .detailsOf(stored)
            .flatMap(details -> details.holder().contact())
            .filter(contact -> contact.kind() == Contact.Kind.EMAIL)
            .map(Contact::value)
            .orElse("");
    Stream<String> claims =
        fields.stream()
            .map(
                field ->
                    Documents.findText(subject, field.path().toArray(String[]::new))
                        .filter(
                            text ->
                                field.kind() == FormField.Kind.TEXT && WORDS.matcher(text).find())
                        .orElse(""));
    return Stream.concat(Stream.of(stored.id().toString(), email), claims)
        .map(cell -> asText(cell).equals(cell) ? cell : "")
        .toList();
  }

  private static List<CredentialId> idsIn(List<Item> part) {
    return part.stream().flatMap(item -> item.credential().stream()).toList();
  }

  private static void inParts(
      Stream<Item> items, Writer out, Function<List<Item>, Stream<List<String>>> lines)
      throws IOException {
    List<Item> part = new ArrayList<>();
    write(
        out,
        items.flatMap(
            item -> {
              part.add(item);
              if (part.size() < AT_A_TIME) {
                return Stream.empty();
              }
              List<Item> full = List.copyOf(part);
              part.clear();
              return lines.apply(full);
            }));
    write(out, lines.apply(part));
  }

  static String asText(String cell) {
    return (FORMULA.matcher(cell).lookingAt() ? "'" : "")
        + SPLIT_FORMULA.matcher(cell).replaceAll("$1'");
  }

  private static void write(Writer out, Stream<List<String>> lines) throws IOException {
    var printer = new CSVPrinter(out, CSVFormat.RFC4180);
    try {
      // Unlike an iterator, this holds one part at a time.
      lines.forEachOrdered(
          line -> {
            try {
              printer.printRecord(line.stream().map(Exports::asText).toList());
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          });
    } catch (UncheckedIOException e) {
      throw requireNonNull(e.getCause());
    }
    printer.flush();
  }
}
