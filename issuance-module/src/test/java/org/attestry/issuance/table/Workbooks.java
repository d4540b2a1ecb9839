package org.attestry.issuance.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes the XML of workbooks directly, as scripts and lesser-known programs do. */
final class Workbooks {
  private static final String LINKS =
      "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>%s</Relationships>";
  private static final String LINK =
      "<Relationship Id='%s' Type='http://purl.oclc.org/ooxml/officeDocument/relationships/%1$s' Target='%s'/>";
  private static final String STRICT = " xmlns='http://purl.oclc.org/ooxml/spreadsheetml/main'";

  private Workbooks() {}

  /**
   * Strict Open XML. Style 1 has the format, if there is one, and there are no styles otherwise.
   */
  static byte[] xlsx(String settings, String format, String worksheet) {
    Map<String, String> parts = new HashMap<>();
    parts.put("_rels/.rels", LINKS.formatted(LINK.formatted("officeDocument", "/xl/workbook.xml")));
    parts.put(
        "xl/_rels/workbook.xml.rels",
        LINKS.formatted(
            LINK.formatted("worksheet", "../xl/Sheet.xml")
                + LINK.formatted("styles", "styles.xml")));
    parts.put(
        "xl/workbook.xml",
        "<workbook"
            + STRICT
            + " xmlns:r='r'><sheets><sheet name='Class' r:id='worksheet'/></sheets>"
            + settings
            + "</workbook>");
    parts.put("xl/sheet.xml", "<worksheet" + STRICT + ">" + worksheet + "</worksheet>");
    if (!format.isEmpty()) {
      parts.put(
          "xl/styles.xml",
          "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='"
              + format
              + "'/></numFmts><cellXfs><xf/><xf numFmtId='164'/></cellXfs></styleSheet>");
    }
    return zip(parts);
  }

  /** One row for "a", with this cell under the heading "x". */
  static byte[] withCell(String settings, String format, String cell) {
    return xlsx(
        settings,
        format,
        "<sheetData><row>"
            + texts("email", "x")
            + "</row><row>"
            + texts("a@example.org")
            + cell
            + "</row></sheetData>");
  }

  static String texts(String... cells) {
    return Stream.of(cells)
        .map(text -> "<c t='inlineStr'><is><t>" + text + "</t></is></c>")
        .collect(Collectors.joining());
  }

  static byte[] ods(String rows) {
    return zip(
        Map.of(
            "content.xml",
            "<document-content><body><spreadsheet><table name='Class'>"
                + rows
                + "</table></spreadsheet></body></document-content>"));
  }

  static byte[] zip(Map<String, String> parts) {
    var file = new ByteArrayOutputStream();
    try (var zip = new ZipOutputStream(file)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(UTF_8));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return file.toByteArray();
  }
}
