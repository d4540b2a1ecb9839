package org.attestry.issuance.workbook;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.TreeMap;
import org.attestry.kernel.failure.Failure;

/** Gives each row that a merged cell spans that cell's content. Rows have to come in order. */
final class Merges {
  /** A banner across the whole sheet covers nothing that matters beyond these. */
  private static final int MARKED_COLUMNS = 1024;

  private final Queue<Range> ahead;
  private final NavigableMap<Integer, Running> running = new TreeMap<>();

  /** Rows count from 1 and columns from 0, and both ends belong to it. */
  record Range(int top, int bottom, int left, int right) {}

  private record Running(Range range, Content content) {}

  Merges(List<Range> ranges) {
    this.ahead = new PriorityQueue<>(Comparator.comparingInt(Range::top));
    ahead.addAll(ranges);
  }

  void add(Range range) {
    ahead.add(range);
  }

  /** Empty if the row has nothing of its own. What a merged cell hides does not count. */
  Optional<Worksheet.Strip> apply(long row, List<Content> own, boolean hidden) {
    running.values().removeIf(merge -> merge.range().bottom() < row);
    while (!ahead.isEmpty() && ahead.element().top() <= row) {
      Range range = ahead.remove();
      if (range.bottom() >= row && range.left() < Worksheet.MAX_COLUMNS) {
        boolean filled = range.top() == row && range.left() < own.size();
        running.put(
            range.left(), new Running(range, filled ? own.get(range.left()) : Content.Text.NONE));
      }
    }
    if (own.stream().allMatch(Content.Text.NONE::equals)) {
      return Optional.empty();
    }
    List<Content> cells = running.isEmpty() ? own : new ArrayList<>(own);
    int reached = 0;
    for (Running merge : running.values()) {
      put(cells, merge.range().left(), merge.content());
      Content rest =
          merge.content().equals(Content.Text.NONE) ? Content.Text.NONE : new Content.Covered();
      reached = Math.max(reached, merge.range().left() + 1);
      while (reached <= Math.min(merge.range().right(), MARKED_COLUMNS)) {
        put(cells, reached++, rest);
      }
    }
    return Optional.of(new Worksheet.Strip(row, cells, hidden));
  }

  /** Sets a cell, with empty ones before it as needed. */
  static void put(List<Content> cells, int column, Content content) {
    if (column < cells.size()) {
      cells.set(column, content);
    } else if (!content.equals(Content.Text.NONE)) {
      if (column >= Worksheet.MAX_COLUMNS) {
        throw Failure.invalid("the worksheet has more than the limit of 16,384 columns");
      }
      cells.addAll(Collections.nCopies(column - cells.size(), Content.Text.NONE));
      cells.add(content);
    }
  }
}
