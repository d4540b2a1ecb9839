package org.attestry.server.looks;

import jakarta.faces.view.ViewScoped;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.attestry.issuance.table.ColumnUse;

/** What was found in the spreadsheet that a first visit starts from. */
@ViewScoped
class StartDraft implements Serializable {
  private static final long serialVersionUID = 1L;

  private final ArrayList<List<String>> columns = new ArrayList<>();
  private final ArrayList<String> sheets = new ArrayList<>();

  List<ColumnUse> columns() {
    return columns.stream()
        .map(parts -> new ColumnUse(parts.get(0), parts.get(1), parts.get(2), parts.get(3)))
        .toList();
  }

  /** The worksheets to choose from, while it is not clear which is meant. */
  List<String> sheets() {
    return List.copyOf(sheets);
  }

  void found(List<ColumnUse> uses, List<String> choices) {
    columns.clear();
    uses.forEach(
        use -> columns.add(List.of(use.column(), use.heading(), use.example(), use.use())));
    sheets.clear();
    sheets.addAll(choices);
  }
}
