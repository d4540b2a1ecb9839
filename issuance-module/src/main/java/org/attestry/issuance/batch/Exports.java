package org.attestry.issuance.batch;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.attestry.issuance.credential.CredentialId;
import org.attestry.issuance.link.HolderLinks;
import org.attestry.templates.template.Template;
import org.attestry.types.catalogue.Types;
import org.attestry.types.form.FormField;
import org.attestry.types.form.FormFields;

/** The CSV files that a batch starts from and ends in. No cell of them can become a formula. */
@Singleton
public class Exports {
  private static final Pattern FORMULA = Pattern.compile("[\\s\\p{Z}]*[=+@＝＋－＠-]|[\\t\\r\\n]");

  /** A program that expects another delimiter would start a new cell here. */
  private static final Pattern SPLIT_FORMULA = Pattern.compile("([;\\t\\r\\n])(?=[ \"]*[=+@-])");

  private final Types types;
  private final HolderLinks links;

  @Inject
  Exports(Types types, HolderLinks links) {
    this.types = types;
    this.links = links;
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

  public void results(Stream<Item> items, Writer out) throws IOException {
    write(
        out,
        Stream.concat(
            Stream.of(List.of("row", "recipient", "credentialId", "holderUrl", "error")),
            items.map(
                item ->
                    List.of(
                        String.valueOf(item.row()),
                        item.recipient(),
                        item.credential().map(CredentialId::toString).orElse(""),
                        item.credential().map(links::urlOf).orElse(""),
                        item.error()))));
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
