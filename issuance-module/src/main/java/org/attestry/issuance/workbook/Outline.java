package org.attestry.issuance.workbook;

import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** What has to be known of an Excel worksheet before its rows can be read. */
record Outline(BitSet hidden, List<Merges.Range> merges, boolean awaitsCalculation) {
  Set<Integer> hiddenColumns() {
    return hidden.stream().boxed().collect(Collectors.toUnmodifiableSet());
  }
}
