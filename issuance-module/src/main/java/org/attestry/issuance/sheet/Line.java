package org.attestry.issuance.sheet;

import java.util.List;

/**
 * One row of a sheet.
 *
 * @param number as a spreadsheet shows it, from 1
 * @param hidden by a filter or by hand
 */
public record Line(long number, List<Cell> cells, boolean hidden) {
  public Line(long number, List<Cell> cells) {
    this(number, cells, false);
  }

  public Cell cell(int index) {
    return index < cells.size() ? cells.get(index) : Cell.EMPTY;
  }

  public boolean isEmpty() {
    return cells.stream().allMatch(Cell::isEmpty);
  }
}
