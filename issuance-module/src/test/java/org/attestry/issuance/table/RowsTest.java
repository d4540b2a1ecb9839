package org.attestry.issuance.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.attestry.kernel.testing.Refusals.refusal;
import static org.attestry.kernel.testing.TestJson.json;

import jakarta.json.JsonObject;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Field;
import org.attestry.types.form.FormField;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RowsTest {
  private static final List<FormField> FIELDS =
      List.of(
          field("name", "Full name", FormField.Kind.TEXT),
          field("home.zip", "Postcode", FormField.Kind.TEXT),
          field("day", "Day", FormField.Kind.DATE),
          field("mark", "Mark", FormField.Kind.NUMBER),
          field("paid", "Paid", FormField.Kind.BOOLEAN));
  private static final String HEADER = "email,name,home.zip,day,mark,paid\n";
  private static final String CLEAN =
      HEADER + "zoe@example.com,\"Ferrant, Zoë\",01234,2026-03-25,1234.5,true\n";
  private static final JsonObject REQUEST =
      json(
          "{'recipient': 'email:zoe@example.com', 'credential': {'subject': {'name': 'Ferrant, Zoë', 'home': {'zip': '01234'}, 'day': '2026-03-25', 'mark': 1234.5, 'paid': true}}}");

  @TempDir private Path folder;

  private static FormField field(String name, String title, FormField.Kind kind) {
    return new FormField(
        List.of(name.split("\\.")),
        title,
        "",
        kind,
        false,
        name.equals("name"),
        List.of(),
        List.of());
  }

  private List<Row> read(byte[] content, String hints) {
    try (Stream<Row> rows =
        Rows.open(
                Files.write(folder.resolve("file"), content),
                FIELDS,
                Hints.read(Field.root(json("{" + hints + "}"))))
            .read()) {
      return rows.toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private List<Row> read(String text) {
    return read(text.getBytes(UTF_8), "");
  }

  private static void assertClean(List<Row> rows) {
    assertThat(rows)
        .extracting(Row::request, Row::faults)
        .containsExactly(tuple(REQUEST, List.of()));
  }

  @Test
  void anyEncodingReadsLikeUtf8() {
    for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE")) {
      assertClean(read(("\uFEFF" + CLEAN).getBytes(Charset.forName(charset)), ""));
    }
    assertClean(read(CLEAN.getBytes(StandardCharsets.UTF_16LE), ""));
    assertClean(read(CLEAN.getBytes(Charset.forName("windows-1252")), ""));
  }

  @Test
  void aFileAsSpreadsheetsSaveItReadsLikeACleanOne() {
    Stream.of(
            "sep=;\r\nClass of 2026;;\r\n;;\r\nE-Mail;FULL NAME;Postcode;Day;Mark;Paid;\r\n;;;\r\n zoe@example.com ;Ferrant, Zoë;01234;25.03.2026;1.234,50;WAHR;\r\n\r\n",
            "Paid\tEmail\tName\tHome zip\tday\tmark\rYes\tmailto:zoe@example.com\tFerrant, Zoe\u0308\t=\"01234\"\t3/25/2026 0:00\t1,234.5\r",
            CLEAN.replace("2026-03-25", "\"March 25th, 2026\"") + HEADER,
            CLEAN.replace("2026-03-25", "25-Mar-2026").replace("1234.5", "1\u202f234.5"),
            CLEAN
                .replace("paid", "paid,Remarks")
                .replace("true", "true,late")
                .replace("1234.5", "１２３４．５"),
            "\n" + REQUEST + "\r\n\r\n")
        .forEach(text -> assertClean(read(text)));
  }

  @Test
  void aWorkbookKeepsZerosAndDates() throws IOException {
    var file = new ByteArrayOutputStream();
    try (var book = new Workbook(file, "Test", "1.0")) {
      book.newWorksheet("Notes").value(0, 0, "Nothing here");
      Worksheet sheet = book.newWorksheet("Class");
      String[] headings = HEADER.strip().split(",");
      IntStream.range(0, headings.length)
          .forEach(column -> sheet.value(2, column + 1, headings[column]));
      sheet.value(4, 1, "zoe@example.com");
      sheet.value(4, 2, "Ferrant, Zoë");
      sheet.value(4, 3, 1234);
      sheet.style(4, 3).format("00000").set();
      sheet.value(4, 4, LocalDate.of(2026, 3, 25));
      sheet.style(4, 4).format("dd/mm/yy").set();
      sheet.value(4, 5, new BigDecimal("1234.5000000000002"));
      sheet.value(4, 6, true);
    }
    assertClean(read(file.toByteArray(), ""));
    assertThat(read(file.toByteArray(), "").get(0).number()).isEqualTo(5);
    assertThat(refusal(() -> read(Arrays.copyOf(file.toByteArray(), 500), "")).getMessage())
        .contains("damaged");
  }

  @Test
  void whatWouldLoseRowsOrFillTheMemoryIsRefused() {
    assertThat(
            refusal(() -> read("email,name\na@example.com,A\nemail,day,name\nb@example.com,,B"))
                .getMessage())
        .contains("second header");
    assertThat(refusal(() -> read("email,name\na@example.com,A" + ",".repeat(20_000))).getMessage())
        .contains("columns");
  }

  @Test
  void whatIsAmbiguousIsAskedAboutUnlessAnotherRowSettlesIt() {
    String dated = CLEAN.replace("2026-03-25", "03/04/2026");
    assertThat(refusal(() -> read(dated)).getMessage()).contains("row 2", "\"day\"", "dateOrder");
    assertThat(read(dated.getBytes(UTF_8), "'dateOrder': 'mdy'").get(0).request().toString())
        .contains("2026-03-04");
    assertThat(read(dated + "a@example.com,A,,25/12/2026").get(0).request().toString())
        .contains("2026-04-03");
    assertThat(
            refusal(() -> read(dated + "a@example.com,A,,25/12/2026\nb@example.com,B,,12/25/2026"))
                .getMessage())
        .contains("dateOrder");
    assertThat(refusal(() -> read("email;name;mark\na@example.com;A;1.234")).getMessage())
        .contains("decimal");
    assertThat(refusal(() -> read("email,name,shoe\na@example.com,A,44")).getMessage())
        .contains("\"shoe\"", "otherColumns");

    byte[] czech = "email,name\na@example.com,Dvořák".getBytes(Charset.forName("windows-1250"));
    assertThat(refusal(() -> read(czech, "")).getMessage()).contains("charset");
    assertThat(read(czech, "'charset': 'windows-1250'").get(0).request().toString())
        .contains("Dvořák");
  }

  @Test
  void aBadCellIsItsRowsFaultAndABadFileIsRefused() {
    assertThat(
            read(HEADER + "a@example.com,A,1.23457E+11,30/02/2026,12 points,maybe,extra")
                .get(0)
                .faults())
        .extracting(Row.Fault::column)
        .containsExactly("home.zip", "day", "mark", "paid", "");
    Map.of(
            "name\nA",
            "recipient or email",
            "email,day\na@example.com,",
            "no column for name",
            "email,name,Name\n",
            "twice",
            CLEAN + "a@example.com,\"A\n",
            "row 3",
            CLEAN + "\"" + "x".repeat(3 << 20),
            "2 MiB")
        .forEach(
            (text, cause) -> assertThat(refusal(() -> read(text)).getMessage()).contains(cause));
  }

  @Test
  void aMutatedFileIsReadOrRefusedAndNothingElse() {
    var random = new Random(1);
    long refused =
        IntStream.range(0, 1500)
            .filter(
                round -> {
                  byte[] bytes = CLEAN.getBytes(UTF_8);
                  random
                      .ints(1 + round % 4, 0, bytes.length)
                      .forEach(
                          at ->
                              bytes[at] =
                                  round % 2 == 0
                                      ? (byte) random.nextInt()
                                      : (byte) "\",;\n.0/-eE{ :".charAt(random.nextInt(13)));
                  try {
                    return read(bytes, "").isEmpty();
                  } catch (Failure expected) {
                    return true;
                  }
                })
            .count();
    assertThat(refused).isBetween(1L, 1499L);
  }
}
