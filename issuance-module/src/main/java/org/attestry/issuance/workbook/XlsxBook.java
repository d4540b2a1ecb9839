package org.attestry.issuance.workbook;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;

/** What the worksheets of an .xlsx have in common. */
final class XlsxBook {
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private final Archive archive;
  private final SharedTexts texts = new SharedTexts();
  private final Styles styles = new Styles();
  private boolean uncalculated;

  private record Link(String id, String kind, String part) {}

  private XlsxBook(Archive archive) {
    this.archive = archive;
  }

  static List<Worksheet> worksheets(Archive archive) throws IOException {
    var book = new XlsxBook(archive);
    String main =
        partOf(book.linksOf(""), "officeDocument")
            .orElseThrow(() -> new IOException("no workbook"));
    if (main.endsWith(".bin")) {
      throw Failure.invalid("this is a binary workbook (.xlsb); save it as .xlsx or as CSV");
    }
    List<Link> links = book.linksOf(main);
    Optional<String> texts = partOf(links, "sharedStrings");
    if (texts.isPresent() && archive.has(texts.get())) {
      book.readTexts(texts.get());
    }
    Optional<String> styles = partOf(links, "styles");
    if (styles.isPresent() && archive.has(styles.get())) {
      book.readStyles(styles.get());
    }
    return book.readSheets(main, links);
  }

  Xml open(String part) throws IOException {
    return new Xml(archive, part);
  }

  SharedTexts texts() {
    return texts;
  }

  Styles styles() {
    return styles;
  }

  /** Whether it asks to be calculated when it is opened, as one from a script does. */
  boolean isUncalculated() {
    return uncalculated;
  }

  /** The runs of the current element, without their phonetic guides. */
  static String richText(Xml xml) throws IOException {
    var text = new StringBuilder();
    for (int own = xml.hold(); xml.nextWithin(own); ) {
      if (xml.is("rPh")) {
        xml.skip();
      } else if (xml.is("t")) {
        text.append(xml.text());
      }
    }
    return unescape(text.toString());
  }

  /** Excel writes what XML cannot hold, and a carriage return, as {@code _x000D_}. */
  static String unescape(String text) {
    return text.contains("_x")
        ? ESCAPE
            .matcher(text)
            .replaceAll(
                escape ->
                    Matcher.quoteReplacement(
                        String.valueOf((char) Integer.parseInt(escape.group(1), 16))))
        : text;
  }

  private List<Worksheet> readSheets(String main, List<Link> links) throws IOException {
    List<Worksheet> sheets = new ArrayList<>();
    try (Xml xml = open(main)) {
      while (xml.next()) {
        if (xml.is("workbookPr") && xml.flag("date1904")) {
          styles.countFrom1904();
        } else if (xml.is("calcPr")) {
          uncalculated = xml.flag("fullCalcOnLoad");
        } else if (xml.is("sheet") && xml.attribute("state").matches("|visible")) {
          String id = xml.attribute("id");
          String name = Documents.shorten(unescape(xml.attribute("name")), 200);
          partOf(links.stream().filter(link -> link.id().equals(id)).toList(), "worksheet")
              .ifPresent(part -> sheets.add(new XlsxSheet(this, name, part)));
          Limits.SHEETS.check(sheets.size());
        }
      }
    }
    return sheets;
  }

  private void readTexts(String part) throws IOException {
    try (Xml xml = open(part)) {
      while (xml.next()) {
        if (xml.is("si")) {
          texts.add(richText(xml));
        }
      }
    }
  }

  private void readStyles(String part) throws IOException {
    try (Xml xml = open(part)) {
      String list = "";
      while (xml.next()) {
        list = xml.depth() == 2 ? xml.name() : list;
        if (list.equals("numFmts") && xml.is("numFmt")) {
          styles.defineFormat(xml.count("numFmtId", 0), unescape(xml.attribute("formatCode")));
        } else if (list.equals("cellXfs") && xml.is("xf")) {
          styles.addStyle(xml.count("numFmtId", 0));
        }
      }
    }
  }

  private List<Link> linksOf(String part) throws IOException {
    String folder = part.substring(0, part.lastIndexOf('/') + 1);
    List<Link> links = new ArrayList<>();
    try (Xml xml = open(folder + "_rels/" + part.substring(folder.length()) + ".rels")) {
      xml.next();
      for (int all = xml.hold(); xml.nextWithin(all); ) {
        String type = xml.attribute("Type");
        String target = xml.attribute("Target").replace('\\', '/');
        links.add(
            new Link(
                xml.attribute("Id"),
                type.substring(type.lastIndexOf('/') + 1),
                (target.startsWith("/") ? target.substring(1) : folder + target)
                    .replaceAll("[^/]{1,100}/\\.\\./|(?<![^/])\\./", "")));
      }
    }
    return links;
  }

  private static Optional<String> partOf(List<Link> links, String kind) {
    return links.stream().filter(link -> link.kind().equals(kind)).map(Link::part).findFirst();
  }
}
