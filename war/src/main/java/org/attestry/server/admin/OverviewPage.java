package org.attestry.server.admin;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.attestry.identity.project.ProjectJobs;
import org.attestry.issuance.anchor.ChainProblems;
import org.attestry.issuance.chain.Nodes;
import org.attestry.issuance.credential.Activity;
import org.attestry.issuance.credential.CredentialFilter;
import org.attestry.issuance.credential.Credentials;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Resources;
import org.attestry.kernel.mail.Mailer;
import org.attestry.kernel.outbox.StoredJob;
import org.attestry.kernel.settings.Settings;
import org.attestry.kernel.storage.PageRequest;
import org.attestry.server.page.Once;
import org.attestry.server.page.Visitor;

/** How the project is doing, and what needs attention. */
@Named
@RequestScoped
public class OverviewPage {
  private static final int DAYS = 30;
  private static final int MAIL_REASONS = 3;
  private final Supplier<List<Activity.Day>> days = Once.of(this::countDays);

  private final Activity activity;
  private final Credentials credentials;
  private final ProjectJobs jobs;
  private final Nodes nodes;
  private final ChainProblems chainProblems;
  private final Settings settings;
  private final Visitor visitor;

  @Inject
  OverviewPage(
      Activity activity,
      Credentials credentials,
      ProjectJobs jobs,
      Nodes nodes,
      ChainProblems chainProblems,
      Settings settings,
      Visitor visitor) {
    this.activity = activity;
    this.credentials = credentials;
    this.jobs = jobs;
    this.nodes = nodes;
    this.chainProblems = chainProblems;
    this.settings = settings;
    this.visitor = visitor;
  }

  /** Something that needs attention, and the page to go to, if there is one. */
  public record Concern(String text, String page) {}

  public boolean isNew() {
    return credentials
        .list(
            visitor.project(),
            new CredentialFilter(Optional.empty(), Optional.empty(), Optional.empty()),
            PageRequest.first(1))
        .items()
        .isEmpty();
  }

  public long getIssued() {
    return days.get().stream().mapToLong(Activity.Day::issued).sum();
  }

  public long getRevoked() {
    return days.get().stream().mapToLong(Activity.Day::revoked).sum();
  }

  public List<Concern> getConcerns() {
    List<Concern> concerns = new ArrayList<>();
    if (settings.baseUrlIsLoopback()) {
      concerns.add(
          new Concern(
              "Credentials will name "
                  + settings.baseUrl()
                  + " for good, which only this machine can reach. Set ATTESTRY_BASE_URL before you issue real ones.",
              ""));
    }
    nodes
        .names()
        .forEach(
            chain ->
                chainProblems
                    .of(chain)
                    .ifPresent(
                        problem ->
                            concerns.add(
                                new Concern(
                                    "Work on " + chain + " is waiting: " + problem + ".", ""))));
    List<StoredJob> failed = jobs.list(visitor.project(), true, PageRequest.first(100)).items();
    failed.stream()
        .filter(OverviewPage::isMail)
        .flatMap(job -> job.lastError().stream())
        .distinct()
        .limit(MAIL_REASONS)
        .forEach(reason -> concerns.add(new Concern("Mail was not sent: " + reason + ".", "jobs")));
    if (!failed.stream().allMatch(OverviewPage::isMail)) {
      concerns.add(new Concern("Some background work has failed.", "jobs"));
    }
    jobs.list(visitor.project(), false, PageRequest.first(100)).items().stream()
        .flatMap(job -> job.lastError().stream())
        .findFirst()
        .ifPresent(
            reason ->
                concerns.add(
                    new Concern(
                        "A signer, a webhook or the mail server is failing, and is being tried again: "
                            + reason
                            + ".",
                        "jobs?status=pending")));
    return concerns;
  }

  /** In the form of Chart.js. */
  public String getChart() {
    DateTimeFormatter label = DateTimeFormatter.ofPattern("d MMM", Locale.US);
    return Resources.text(OverviewPage.class, "chart.json")
        .formatted(
            Documents.array(days.get().stream().map(day -> label.format(day.day())).toList()),
            days.get().stream().map(Activity.Day::issued).toList(),
            days.get().stream().map(Activity.Day::revoked).toList());
  }

  private static boolean isMail(StoredJob job) {
    return job.kind().equals(Mailer.KIND);
  }

  private List<Activity.Day> countDays() {
    return activity.lastDays(visitor.project(), DAYS);
  }
}
