package org.attestry.issuance.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.attestry.kernel.testing.Refusals.refusal;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.attestry.kernel.failure.Failure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ColumnsTest {
  private static String refused(String text, String fields, String... parameters) {
    return refusal(() -> Upload.of(text, fields, parameters)).getMessage();
  }

  @Test
  void anyColumnCanBeGivenAnyUse() {
    String file =
        "Class list\nWer;Wie;Seit;Bis;Name;Notiz\na@example.org;Ada;28.06.2019;20.05.2131;x;gut";
    Failure question = refusal(() -> Upload.of(file, "name!"));
    assertThat(question.getMessage()).contains("\"Wer\"", "columns", "{\"$A\":\"recipient\"}");
    assertThat(ColumnUse.in(question)).contains(new ColumnUse("$E", "Name", "x", "subject.name"));
    Upload upload =
        Upload.of(
            file,
            "name!",
            "columns={'wer': 'recipient', '$B': 'name', 'Seit': 'validFrom', 'Bis': 'expiresAt', 'Notiz': 'include'}");
    assertThat(upload.rows())
        .containsExactly(
            "a {'name':'Ada','Notiz':'gut'} {'validFrom':'2019-06-28','expiresAt':'2131-05-20'}");
    assertThat(upload.columns())
        .extracting(ColumnUse::use)
        .containsExactly(
            "recipient", "subject.name", "validFrom", "expiresAt", "ignore", "include");
  }

  @Test
  void aTableNeedsNoHeader() {
    String file = "Ada,a@example.org,7\nBo,b@example.org,8";
    assertThat(refused(file, "name!")).contains("{\"$B\":\"recipient\"}");
    String uses = "columns={'$A': 'subject.name', '$B': 'recipient'}";
    assertThat(Upload.of(file, "name!", uses).rows())
        .containsExactly("a {'name':'Ada'}", "b {'name':'Bo'}")
        .isEqualTo(Upload.of(file, "name!", uses, "headerRow=0").rows());
  }

  @Test
  void aWrongUseIsRefusedByName() {
    String file = "email,name,mark,x,x\na@example.org,A,1,2,3";
    Map.of(
            "{'nmae': 'name'}", "no column in row 1 has the heading \"nmae\"",
            "{'x': 'name'}", "more than one column",
            "{'name': 'nmae'}", "\"nmae\" is neither a field",
            "{'$A': 'recipient', '$B': 'recipient'}", "only one of the columns \"email\", \"name\"",
            "{'$D': 'mark', '$E': 'mark'}", "can be mark",
            "{'name': 1}", "text as each value",
            "name", "expected a JSON object")
        .forEach(
            (uses, cause) ->
                assertThat(refused(file, "name mark:NUMBER", "columns=" + uses))
                    .contains("/columns", cause));
  }

  @Test
  void columnsThatAreLeftOutMayHaveAnyHeadings() {
    assertThat(Upload.of("#,Email,Name,%,x,x\n1,a@example.org,A,96,1,2", "name").rows())
        .containsExactly("a {'name':'A'}");
  }

  @Test
  void theRecipientIsNeverABystander() {
    Upload upload =
        Upload.of(
            "Buyer email,Email opt-in,Student e-mail\nb@example.org,yes,a@example.org",
            "",
            "otherColumns=ignore");
    assertThat(upload.rows()).containsExactly("a {}");
    assertThat(upload.notes()).contains("not \"Buyer email\"");
    assertThat(refused("Name,Buyer Email\nA,b@example.org", "name")).contains("\"Buyer Email\"");
    assertThat(refused("Work Email,Home Email\na@example.org,b@example.org", ""))
        .contains("\"Work Email\", \"Home Email\"");
  }

  @Test
  void theExpiryIsFoundOrMissedAloud() {
    for (String heading :
        List.of("Expiration Date", "Valid until", "Ablaufdatum", "Date d'expiration")) {
      assertThat(
              Upload.of(
                      "email," + heading + "\na@example.org,2131-05-20", "", "otherColumns=ignore")
                  .rows())
          .containsExactly("a {} {'expiresAt':'2131-05-20'}");
    }
    String file = "email,name,Voimassa\na@example.org,A,\nb@example.org,B,20.05.2131";
    assertThat(refused(file, "name")).contains("\"Voimassa\"", "nothing will expire");
    assertThat(Upload.of(file, "name", "otherColumns=ignore").notes()).contains("will not expire");
    assertThat(Upload.of(file.replace("20.05.2131", "06/12/2026"), "name").notes())
        .doesNotContain("expire");
  }

  @Test
  void aRepeatedRowIsIssuedOnce() {
    String file =
        "email,course\na@example.org,Law\nAda <A@example.org>,Law\na@example.org,Art\n,Art\n,Art";
    Upload upload = Upload.of(file, "course");
    assertThat(upload.rows()).hasSize(4).startsWith("a {'course':'Law'}", "a {'course':'Art'}");
    assertThat(upload.notes()).contains("repeat", "row 3;");
    assertThat(Upload.of(file, "course", "repeatedRows=include").rows()).hasSize(5);
    String many =
        IntStream.range(0, 9000)
            .mapToObj(row -> row % 5000 + "@example.org\n")
            .collect(Collectors.joining());
    assertThat(Upload.of("email\n" + many, "").rows()).hasSize(5000);
    Upload requests =
        Upload.of(
            "{\"recipient\": \"userId:1\", \"credential\": {\"subject\": {}}}\n".repeat(2), "");
    assertThat(requests.rows()).hasSize(2);
    assertThat(requests.notes()).contains("repeat");
  }

  @Test
  void aSpreadsheetsErrorIsAFaultInAnyColumn() {
    assertThat(
            Upload.of("email,name,expiresAt\n#REF!,#NV,#####\na@example.org,#1 #YOLO!,", "name")
                .rows())
        .satisfiesExactly(
            row ->
                assertThat(row).contains("email: the cell shows the error #REF!", "#NV", "#####"),
            row -> assertThat(row).isEqualTo("a {'name':'#1 #YOLO!'}"));
    assertThat(Upload.of("email,x\na@example.org,12/30/1899", "x:DATE").rows().get(0))
        .contains("no date");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2026/06/18 2:15:09 PM GMT+2                              | 12:15:09.000Z
          2026/06/18 2:15:09 p.m. UTC-03:30                        | 17:45:09.000Z
          Thu Jun 18 2026 14:15:09 GMT+0530 (India Standard Time)  | 08:45:09.000Z
          June 18, 2026 at 2:15:09 PM Europe/Paris                 | 14:15:09+02:00
          2026-06-18T14:15:09-07                                   | 14:15:09-07:00
          2026-06-18 14:15:09 UTC                                  | 14:15:09Z
          """)
  void aTimeIsReadInItsZone(String written, String time) {
    assertThat(Upload.of("email\tx\na@example.org\t" + written, "x:DATE_TIME").rows())
        .containsExactly("a {'x':'2026-06-18T" + time + "'}");
  }

  @Test
  void aZoneThatIsUnclearIsNamed() {
    assertThat(refused("email,x\na@example.org,2026/06/18 2:15:09 PM CST", "x:DATE_TIME"))
        .contains("abbreviation", "timeZone");
    assertThat(
            Upload.of("email,x\na@example.org,2026-06-18 14:15 GMT+25", "x:DATE_TIME")
                .rows()
                .get(0))
        .contains("time zone");
  }

  @Test
  void anUnusualEmailHeadingIsNotTakenBesideOtherAddresses() {
    assertThat(refused("name,Learner,Pilot email\nAnn,a@example.org,b@example.org", "name"))
        .contains("Learner", "Pilot email");
    assertThat(refused("name,Coach email\nAnn,b@example.org", "name"))
        .contains("Coach email", "recipient");
  }

  @Test
  void anEmptyExpiryColumnDoesNotHideAFilledOne() {
    assertThat(refused("email,name,Expires,Valid until\na@example.org,A,,2130-01-31", "name"))
        .contains("Valid until", "expire");
  }

  @ParameterizedTest
  @CsvSource({"1/0/1900", "00.01.1900", "1899-12-30"})
  void aZeroThatACsvShowsAsADateIsAFault(String zero) {
    assertThat(Upload.of("email,x\na@example.org," + zero, "x").rows().get(0)).contains("no date");
  }

  @Test
  void oneOfTwoTablesCanBeChosen() {
    String file = "email,name\na@example.org,A\nname,email\nB,b@example.org";
    assertThat(refused(file, "name")).contains("headerRow to 1 or 3");
    assertThat(Upload.of(file, "name", "headerRow=1").rows()).containsExactly("a {'name':'A'}");
    assertThat(Upload.of(file, "name", "headerRow=3").rows()).containsExactly("b {'name':'B'}");
    assertThat(refused(file, "name", "headerRow=9")).contains("/headerRow");
  }
}
