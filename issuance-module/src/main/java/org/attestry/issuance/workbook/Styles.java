package org.attestry.issuance.workbook;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.poi.ss.usermodel.BuiltinFormats;
import org.attestry.kernel.json.Documents;

/** The number format of each of an Excel workbook's cell styles. */
final class Styles {
  private static final int MAX_CODE_LENGTH = 255;

  private final Map<Integer, String> codes = new HashMap<>();
  private final List<Integer> formatOfStyle = new ArrayList<>();
  private final Map<String, NumberFormat> formats = new HashMap<>();
  private boolean since1904;

  void defineFormat(int id, String code) {
    Limits.FORMATS.check(codes.size());
    codes.put(id, Documents.shorten(code, MAX_CODE_LENGTH));
  }

  void addStyle(int formatId) {
    Limits.STYLES.check(formatOfStyle.size());
    formatOfStyle.add(formatId);
  }

  /** As workbooks from older Macs count their days. */
  void countFrom1904() {
    since1904 = true;
  }

  NumberFormat of(int style) {
    int id = style >= 0 && style < formatOfStyle.size() ? formatOfStyle.get(style) : 0;
    return formats.computeIfAbsent(
        codes.containsKey(id) ? codes.get(id) : builtIn(id),
        code -> new NumberFormat(code, since1904));
  }

  /** Those of East Asia and Thailand differ by language, and POI does not list them. */
  private static String builtIn(int id) {
    if (id == 32 || id == 33) {
      return "h:mm:ss";
    }
    if ((id >= 27 && id <= 36) || (id >= 50 && id <= 58) || (id >= 71 && id <= 74)) {
      return "yyyy-mm-dd";
    }
    String code = requireNonNullElse(BuiltinFormats.getBuiltinFormat(id), "General");
    return code.startsWith("reserved") ? "General" : code;
  }
}
