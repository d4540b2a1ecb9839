package org.attestry.issuance.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.attestry.issuance.table.Workbooks.ods;
import static org.attestry.issuance.table.Workbooks.texts;
import static org.attestry.issuance.table.Workbooks.withCell;
import static org.attestry.issuance.table.Workbooks.xlsx;
import static org.attestry.kernel.testing.Refusals.refusal;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.apache.poi.hssf.usermodel.HSSFSheet;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.attestry.kernel.failure.Failure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WorkbooksTest {
  private static final String CLASS =
      "name! course phone score:NUMBER hours:NUMBER gpa:NUMBER born:DATE term secret";

  /** LibreOffice saved the same sheet in each format. */
  private static byte[] saved(String ending) throws IOException {
    try (InputStream file = WorkbooksTest.class.getResourceAsStream("class." + ending)) {
      return file.readAllBytes();
    }
  }

  private static String read(String format, String cell, String field, String... parameters) {
    return Upload.of(withCell("", format, cell), field, parameters).rows().get(0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"xlsx", "xls", "ods"})
  void eachFormatReadsAsItsUserSawIt(String ending) throws IOException {
    Upload upload =
        Upload.of(saved(ending), CLASS, "percent=number", "duration=hours", "hiddenColumns=ignore");
    assertThat(upload.rows())
        .containsExactly(
            "tarrel {'name':'Imogen  Tarrel\\n森川','course':'Glazing','phone':'07700900421','score':85,'hours':7.5,'gpa':3.67,'born':'1994-02-17','term':'March 2026'} {'expiresAt':'2131-05-20'}",
            "venmar {'name':'Lucía Venmar','course':'Glazing','score':90.5,'hours':26.25}",
            "6 [Name: the cell shows the error #N/A instead of a value, Born: the cell has a date's format, but holds 0, which is no date]",
            "7 [Hours: the cell is merged with the one to its left; unmerge them, and give each its value]");
    assertThat(upload.notes())
        .contains(
            "hidden by a filter or by hand: row 4",
            "left out: \"Secret\"",
            "under \"GPA\" were read as they are shown")
        .doesNotContain("calculated", "worksheet");
  }

  @ParameterizedTest
  @ValueSource(strings = {"xlsx", "xls", "ods"})
  void whatIsHiddenIsReadOnlyOnRequest(String ending) throws IOException {
    byte[] file = saved(ending);
    assertThat(refusal(() -> Upload.of(file, CLASS)).getMessage())
        .contains("\"Secret\"", "hiddenColumns");
    assertThat(
            Upload.of(file, "name course secret", "hiddenColumns=include", "hiddenRows=include")
                .rows())
        .contains("orsk {'name':'Kwabena Orsk','course':'Glazing','secret':'failed'}");
  }

  @ParameterizedTest
  @ValueSource(strings = {"xlsx", "xls", "ods"})
  void aMutatedWorkbookIsReadOrRefusedAndNothingElse(String ending) throws IOException {
    var random = new Random(12);
    byte[] clean = saved(ending);
    int refused = 0;
    for (int round = 0; round < 200; round++) {
      byte[] file = ending.equals("xls") ? mutated(clean, random) : withMutatedPart(clean, random);
      try {
        Upload.of(file, "name course born:DATE", "otherColumns=ignore");
      } catch (Failure expected) {
        refused++;
      }
    }
    assertThat(refused).isBetween(1, 199);
  }

  private static byte[] mutated(byte[] clean, Random random) {
    byte[] bytes = clean.clone();
    random.ints(6, 0, bytes.length).forEach(at -> bytes[at] = (byte) random.nextInt());
    return bytes;
  }

  private static byte[] withMutatedPart(byte[] clean, Random random) throws IOException {
    Map<String, String> parts = new TreeMap<>();
    try (var zip = new ZipInputStream(new ByteArrayInputStream(clean))) {
      for (ZipEntry entry; (entry = zip.getNextEntry()) != null; ) {
        parts.put(
            entry.getName(),
            Pattern.compile("(?<=[\">])[\\w.:-]+(?=[\"<])")
                .matcher(new String(zip.readAllBytes(), UTF_8))
                .replaceAll(
                    value ->
                        random.nextInt(300) > 0
                            ? "$0"
                            : List.of("-1", "", "99999999999", "1e400", "ZZZZ9", "70000")
                                .get(random.nextInt(6))));
      }
    }
    return Workbooks.zip(parts);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "0"0               | 7700900421 | 07700900421
          \\0#               | 7700900421 | 07700900421
          00000\\ 000000     | 7700900421 | 07700 900421
          00000\\-0000       | 12345678   | 01234-5678
          "ID-"0000          | 42         | ID-0042
          \\+0               | 447700900  | +447700900
          0.0                | 3          | 3.0
          0%                 | 0.85       | 85%
          [$£-809]#,##0.00   | 1200       | £1,200.00
          "Yes";;"No"        | 0          | No
          0.00E+00           | 1234567890 | 1234567890
          General" pts"      | 42.5       | 42.5 pts
          [$-407]mmmm yyyy   | 46000      | Dezember 2025
          [$-411]ggge"年"m"月"d"日" | 46000 | 2025-12-09
          h:mm               | 0.3125     | 7:30
          [h]:mm             | 1.09375    | 26:15
          mmm\\-yy           | 46082      | Mar-26
          dd/mm/yy           | 46082.7    | 2026-03-01
          """)
  void aTextFieldGetsWhatANumberShows(String format, String value, String shown) {
    assertThat(read(format, "<c s='1'><v>" + value + "</v></c>", "x"))
        .isEqualTo("a {'x':'" + shown + "'}");
  }

  @Test
  void digitsInAFormatsTextAreNoPartOfTheNumber() {
    assertThat(read("0.0\"/20\"", "<c s='1'><v>12.345</v></c>", "x:NUMBER"))
        .isEqualTo("a {'x':12.3}");
  }

  @Test
  void strictOpenXmlSpellsTimesInThreeWays() {
    assertThat(read("h:mm", "<c s='1' t='d'><v>1899-12-31T07:30:00</v></c>", "x"))
        .isEqualTo("a {'x':'7:30'}");
    assertThat(read("h:mm", "<c s='1' t='d'><v>07:30:00</v></c>", "x")).isEqualTo("a {'x':'7:30'}");
    assertThat(read("[h]:mm", "<c s='1' t='d'><v>PT36H0M0S</v></c>", "x"))
        .isEqualTo("a {'x':'36:00'}");
  }

  @Test
  void aUnitIsAskedAboutUnlessOnlyOneReadingFits() {
    String cell = "<c s='1'><v>0.3125</v></c>";
    assertThat(refusal(() -> read("0.00%", cell, "x:NUMBER")).getMessage())
        .contains("row 2", "31.25%", "percent");
    assertThat(read("0.00%", cell, "x:NUMBER", "percent=fraction")).isEqualTo("a {'x':0.3125}");
    assertThat(read("0%", cell, "x:INTEGER")).isEqualTo("a {'x':31}");
    assertThat(refusal(() -> read("h:mm", cell, "x:NUMBER")).getMessage())
        .contains("7:30", "duration");
    assertThat(read("h:mm", cell, "x:INTEGER", "duration=minutes")).isEqualTo("a {'x':450}");
    assertThat(Upload.of("email;x\na@example.org;8,5 %", "x:NUMBER", "percent=number").rows())
        .containsExactly("a {'x':8.5}");
    assertThat(read("#,##0,", "<c s='1'><v>1234567</v></c>", "x:NUMBER"))
        .isEqualTo("a {'x':1234567}");
  }

  @Test
  void textIsReadWithoutItsEscapesAndItsReading() {
    assertThat(read("", texts("Lane_x000D_\nTown _x005F_x0041_"), "x"))
        .isEqualTo("a {'x':'Lane\\nTown _x0041_'}");
    assertThat(
            read(
                "",
                "<c t='inlineStr'><is><r><t>森</t></r><r><t>川</t></r><rPh><t>モリ</t></rPh></is></c>",
                "x"))
        .isEqualTo("a {'x':'森川'}");
    assertThat(read("\"No. \"@", "<c s='1' t='str'><f>A1</f><v>7</v></c>", "x"))
        .isEqualTo("a {'x':'No. 7'}");
    assertThat(read("", texts("half _xD83C_"), "x")).contains("control character");
  }

  @Test
  void datesAreReadInEveryWayThatTheyAreKept() {
    assertThat(read("", "<c t='d'><v>1888-03-24</v></c>", "x:DATE"))
        .isEqualTo("a {'x':'1888-03-24'}");
    assertThat(
            read(
                "d/m/yy h:mm",
                "<c s='1' t='d'><v>2026-03-24T14:29:59.99999979045242400</v></c>",
                "x:DATE_TIME",
                "timeZone=UTC"))
        .isEqualTo("a {'x':'2026-03-24T14:30:00Z'}");
    assertThat(read("h:mm", "<c s='1' t='d'><v>07:30:00</v></c>", "x")).isEqualTo("a {'x':'7:30'}");
    assertThat(read("d/m/yy", "<c s='1'><v>46082.7</v></c>", "x:DATE"))
        .isEqualTo("a {'x':'2026-03-01'}");
    assertThat(
            Upload.of(
                    withCell("<workbookPr date1904='1'/>", "d/m/yy", "<c s='1'><v>44620</v></c>"),
                    "x:DATE")
                .rows())
        .containsExactly("a {'x':'2026-03-01'}");
    for (String none : List.of("0", "0.5", "-3", "60", "9999999")) {
      assertThat(read("d/m/yy", "<c s='1'><v>" + none + "</v></c>", "x")).contains("is no date");
    }
    assertThat(read("d/m/yy;;", "<c s='1'><v>0</v></c>", "x:DATE")).isEqualTo("a {}");
  }

  @Test
  void aFormulaThatWasNeverCalculatedIsAFault() throws IOException {
    for (String result : List.of("", "<v/>")) {
      assertThat(read("", "<c><f>1+1</f>" + result + "</c>", "x")).contains("never calculated");
    }
    assertThat(read("", "<c t='str'><f>A9</f><v/></c>", "x")).isEqualTo("a {}");
    assertThat(read("", "<c><f>1-1</f><v>0</v></c>", "x")).isEqualTo("a {'x':'0'}");
    String marked = "<calcPr fullCalcOnLoad='1'/>";
    assertThat(Upload.of(withCell(marked, "", "<c><f>1+1</f><v>0</v></c>"), "x").rows().get(0))
        .contains("never calculated");
    assertThat(Upload.of(withCell(marked, "", "<c><f>1+1</f><v>2</v></c>"), "x").notes())
        .contains("out of date");
    var file = new ByteArrayOutputStream();
    try (var book = new HSSFWorkbook()) {
      HSSFSheet sheet = book.createSheet();
      sheet.createRow(0).createCell(0).setCellValue("email");
      sheet.createRow(1).createCell(0).setCellFormula("\"a\"&\"@example.org\"");
      book.write(file);
    }
    assertThat(Upload.of(file.toByteArray(), "").rows().get(0)).contains("never calculated");
  }

  @Test
  void anXlsIsReadAcrossTheRecordsThatItsTextsAreCutInto() throws IOException {
    var file = new ByteArrayOutputStream();
    try (var book = new HSSFWorkbook()) {
      HSSFSheet sheet = book.createSheet();
      for (int row = 0; row <= 3000; row++) {
        sheet.createRow(row).createCell(0).setCellValue(row == 0 ? "email" : row + "@example.org");
        sheet
            .getRow(row)
            .createCell(1)
            .setCellValue(row == 0 ? "name" : "Zoë 森川 ".repeat(row % 9) + row);
      }
      book.write(file);
    }
    assertThat(Upload.of(file.toByteArray(), "name").rows())
        .isEqualTo(
            IntStream.rangeClosed(1, 3000)
                .mapToObj(row -> row + " {'name':'" + "Zoë 森川 ".repeat(row % 9) + row + "'}")
                .toList());
  }

  @Test
  void aHeaderInTwoRowsIsReadFromTheLowerOne() {
    byte[] file =
        xlsx(
            "",
            "",
            "<sheetData><row>%s</row><row>%s</row><row>%s</row></sheetData><mergeCells><mergeCell ref='A1:A2'/><mergeCell ref='B1:B2'/><mergeCell ref='C1:D1'/></mergeCells>"
                .formatted(
                    texts("Email", "Name", "Marks"),
                    texts("", "", "Theory", "Practice"),
                    texts("a@example.org", "A", "1", "2")));
    assertThat(Upload.of(file, "name theory practice").rows())
        .containsExactly("a {'name':'A','theory':'1','practice':'2'}");
  }

  @Test
  void whatWouldFillTheMemoryOrIsNotReadIsRefusedByName() {
    Map.of(
            withCell("", "", texts("x".repeat(5 << 20))), "4 MiB in a row",
            withCell("", "", "<c r='ZZZZ2'><v>1</v></c>"), "16,384 columns",
            withCell("", "", "<a>".repeat(999)), "damaged",
            withCell("", "", texts("&entity;")), "damaged",
            ods(
                    "<table-row><table-cell/><table-cell number-columns-repeated='2000000000'><p>x</p></table-cell></table-row>"),
                "16,384 columns",
            ods("<table-row number-rows-repeated='2000000000'><table-cell/></table-row>"), "empty",
            "<html><table><tr><td>email".getBytes(UTF_8), "web page")
        .forEach(
            (file, cause) ->
                assertThat(refusal(() -> Upload.of(file, "x")).getMessage()).contains(cause));
  }
}
