package org.attestry.issuance.table;

import jakarta.json.JsonValue;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.attestry.identity.ethereum.Address;
import org.attestry.identity.ethereum.Chain;
import org.attestry.identity.holder.Recipient;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.json.Documents;

/** Rows of which those with one holder and the same claims are given once, or at least named. */
final class Unrepeated implements Rows {
  /** A holder is the same on every chain. */
  private static final Chain ANY_CHAIN = new Chain("any");

  private final Rows all;
  private final boolean keepsRepeats;
  private RowCount repeats = new RowCount();
  private RowCount further = new RowCount();

  Unrepeated(Rows all, boolean keepsRepeats) {
    this.all = all;
    this.keepsRepeats = keepsRepeats;
  }

  @Override
  public Stream<Row> read() throws IOException {
    var seen = new Fingerprints();
    var holders = new Fingerprints();
    repeats = new RowCount();
    further = new RowCount();
    return all.read()
        .filter(
            row -> {
              String holder = row.faults().isEmpty() ? holderOf(row) : String.valueOf(row.number());
              boolean isNew = seen.add(holder + " " + claimsOf(row));
              if (!isNew) {
                repeats.add(row.number());
              } else if (!holders.add(holder)) {
                further.add(row.number());
              }
              return isNew || keepsRepeats;
            });
  }

  @Override
  public List<String> notes() {
    Optional<String> note =
        keepsRepeats
            ? repeats
                .words()
                .map(rows -> "Issued again, though a repeat of an earlier one: " + rows)
            : Omission.REPEATED.noteOn(repeats);
    return Stream.of(
            all.notes().stream(),
            note.stream(),
            further
                .words()
                .map(
                    "A further credential, with other claims, for the holder of an earlier row: "
                        ::concat)
                .stream())
        .flatMap(notes -> notes)
        .toList();
  }

  @Override
  public List<ColumnUse> columns() {
    return all.columns();
  }

  @Override
  public String columnAt(String pointer) {
    return all.columnAt(pointer);
  }

  private static String claimsOf(Row row) {
    return Documents.text(
        Documents.sorted(row.request().getOrDefault("credential", JsonValue.NULL)));
  }

  /** A row without a usable recipient repeats none: each such row is reported. */
  private static String holderOf(Row row) {
    try {
      Recipient whom = Recipient.parse(row.recipient(), ANY_CHAIN);
      return whom instanceof Recipient.Identified known
          ? known.did().address().map(Address::lowerCase).orElse(known.did().value())
          : ((Recipient.Custodial) whom).contact().canonical();
    } catch (Failure unusable) {
      return String.valueOf(row.number());
    }
  }
}
