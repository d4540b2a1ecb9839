package org.attestry.issuance.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

/** The layouts are the vendors'; the people are made up. */
class AttendeeExportTest {
  @Test
  void aZoomMeetingGivesEachParticipantOnceAndNotItsHost() {
    Upload upload =
        Upload.of(
            """
            Meeting ID,Topic,Start Time,End Time,User Email,Duration (Minutes),Participants,
            81234567890,Glazing,06/18/2026 02:00:00 PM,06/18/2026 03:02:00 PM,host@example.org,62,3,

            Name (Original Name),User Email,Join Time,Leave Time,Duration (Minutes),Guest
            Imogen Tarrel (iPad (2)),tarrel@example.org,06/18/2026 02:00:10 PM,06/18/2026 02:20:00 PM,20,No
            Imogen Tarrel,tarrel@example.org,06/18/2026 02:22:00 PM,06/18/2026 03:02:00 PM,40,No
            Kwabena Orsk,orsk@example.org,06/18/2026 02:01:00 PM,06/18/2026 03:02:00 PM,61,Yes
            """,
            "name!");
    assertThat(upload.rows())
        .containsExactly("tarrel {'name':'Imogen Tarrel'}", "orsk {'name':'Kwabena Orsk'}");
    assertThat(upload.notes()).contains("original names", "row 6");
  }

  @Test
  void aZoomWebinarGivesThoseWhoAttended() {
    String report =
        """
        Attendee Report,
        Report Generated:,"Jun 18, 2026 3:10 PM"
        Topic,Webinar ID,Actual Start Time,Actual Duration (minutes),# Registered
        Glazing,812 3456 7890,"Jun 18, 2026 2:00 PM",62,2
        Host Details,
        Attended,User Name (Original Name),Email,Join Time,Leave Time,Time in Session (minutes)
        Yes,Host,host@example.org,"Jun 18, 2026 14:00:00","Jun 18, 2026 15:02:00",62,
        Panelist Details,
        Attended,User Name (Original Name),Email,Join Time,Leave Time,Time in Session (minutes)
        %sAttendee Details,
        Attended,User Name (Original Name),First Name,Last Name,Email,Join Time,Leave Time,Time in Session (minutes)
        Yes,imo,Imogen,Tarrel,tarrel@example.org,"Jun 18, 2026 14:00:00","Jun 18, 2026 15:02:00",62,
        No,Kwabena,Kwabena,Orsk,orsk@example.org,--,--,--,
        Other Attended,
        User Name,Join Time,Leave Time,Time in Session (minutes)
        15035550142,"Jun 18, 2026 14:00:00","Jun 18, 2026 15:02:00",62
        """
            .formatted("Yes,Panelist,panel@example.org,--,--,1,\n".repeat(60));
    Upload upload = Upload.of(report, "name! timeInSessionMinutes:INTEGER");
    assertThat(upload.rows())
        .containsExactly("tarrel {'timeInSessionMinutes':62,'name':'Imogen Tarrel'}");
    assertThat(upload.notes()).contains("did not attend: row 73");
    assertThat(Upload.of(report, "name! timeInSessionMinutes:INTEGER", "absentRows=include").rows())
        .endsWith("orsk {'name':'Kwabena Orsk'}");
  }

  @Test
  void eventbriteGivesItsAttendeesAndNotTheirBuyer() {
    Upload upload =
        Upload.of(
            """
            Order ID,Order date,Attendee first name,Attendee last name,Attendee email,Attendee Status,Ticket quantity,Buyer first name,Buyer last name,Buyer email
            101,2026-06-01 09:00:00,Imogen,Tarrel,tarrel@example.org,Checked In,1,Lucía,Venmar,venmar@example.org
            101,2026-06-01 09:00:00,Info Requested,Info Requested,Info Requested,Attending,1,Lucía,Venmar,venmar@example.org
            102,2026-06-02 09:00:00,Kwabena,Orsk,orsk@example.org,Not Attending,1,Kwabena,Orsk,orsk@example.org
            TOTALS,,,,,,3,,,
            """,
            "firstName! lastName!");
    assertThat(upload.rows())
        .containsExactly("tarrel {'firstName':'Imogen','lastName':'Tarrel'}", " {}");
    assertThat(upload.notes())
        .contains("not \"Buyer email\"", "did not attend: row 4", "a total: row 5");
  }

  @Test
  void thoseWhoWereTurnedDownRefundedOrNeverLetInAreAbsent() {
    for (String file :
        List.of(
            "name,Email,Registration Time,Approval Status\nAnn,a@example.org,x,approved\nBo,b@example.org,x,denied\nCy,c@example.org,x,cancelled by self",
            "name,Email,Join Time,In Waiting Room\nAnn,a@example.org,x,Yes\nAnn,a@example.org,x,No\nBo,b@example.org,x,Yes",
            "name,Email,Attendee Status\nAnn,a@example.org,Checked In\nBo,b@example.org,Refunded")) {
      assertThat(Upload.of(file, "name").rows()).containsExactly("a {'name':'Ann'}");
    }
  }

  @Test
  void someoneWhoJoinedTwiceWithOtherMinutesIsPointedOut() {
    Upload twice = Upload.of("Email,minutes\na@example.org,1\na@example.org,59", "minutes");
    assertThat(twice.rows()).hasSize(2);
    assertThat(String.valueOf(twice.notes())).contains("A further credential", "row 3");
  }
}
