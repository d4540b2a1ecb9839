package org.attestry.issuance.table;

import jakarta.json.JsonObject;
import java.util.List;

/**
 * One row of a file, as an issue request.
 *
 * @param number as a spreadsheet or an editor shows it
 * @param faults what could not be read
 */
public record Row(long number, JsonObject request, List<Fault> faults) {
  /** What is wrong in one place; the column is empty if it is the whole row. */
  public record Fault(long row, String column, String message) {
    @Override
    public String toString() {
      return column.isEmpty() ? message : column + ": " + message;
    }
  }

  public String recipient() {
    return request.getString("recipient", "");
  }
}
