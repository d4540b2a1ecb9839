package org.attestry.server.setup;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import jakarta.json.JsonArray;
import java.util.List;
import java.util.function.Supplier;
import org.attestry.identity.project.Actor;
import org.attestry.issuance.webhook.Attempt;
import org.attestry.issuance.webhook.Deliveries;
import org.attestry.issuance.webhook.Topic;
import org.attestry.issuance.webhook.Webhook;
import org.attestry.issuance.webhook.Webhooks;
import org.attestry.kernel.json.Documents;
import org.attestry.kernel.json.Field;
import org.attestry.kernel.storage.Page;
import org.attestry.server.page.Form;
import org.attestry.server.page.Here;
import org.attestry.server.page.Once;
import org.attestry.server.page.Visitor;

/** The project's webhooks, and the deliveries of one. */
@Named
@RequestScoped
public class WebhooksPage {
  private final Supplier<List<Webhook>> all = Once.of(this::list);
  private final Supplier<Page<Attempt>> log = Once.of(this::readLog);

  private final Webhooks webhooks;
  private final Deliveries deliveries;
  private final Visitor visitor;
  private final Form form;
  private final Here here;

  @Inject
  WebhooksPage(Webhooks webhooks, Deliveries deliveries, Visitor visitor, Form form, Here here) {
    this.webhooks = webhooks;
    this.deliveries = deliveries;
    this.visitor = visitor;
    this.form = form;
    this.here = here;
  }

  public List<Webhook> getAll() {
    return all.get();
  }

  public Page<Attempt> getLog() {
    return log.get();
  }

  public List<Topic> getTopics() {
    return List.of(Topic.values());
  }

  public String urlOf(Webhook webhook) {
    return webhooks.targetOf(webhook).url();
  }

  public void prefill() {
    getTopics()
        .forEach(topic -> form.getValues().put("events." + topic.name(), topic != Topic.CODE));
  }

  public void create() {
    form.attempt(
        () -> {
          Actor editor = visitor.editor();
          JsonArray events =
              Documents.array(
                  getTopics().stream()
                      .filter(topic -> form.isOn("events." + topic.name()))
                      .map(Topic::toString)
                      .toList());
          Webhook webhook =
              webhooks.create(
                  editor,
                  webhooks.read(
                      Field.root(
                          Documents.object()
                              .add("url", form.text("url").strip())
                              .add("events", events)
                              .build())));
          form.done(
              "Copy the signing secret now. It is not shown again.",
              webhooks.targetOf(webhook).secret().reveal(),
              "webhooks");
        });
  }

  public void enable() {
    form.change("The webhook is enabled.", editor -> webhooks.enable(editor, here.text("target")));
  }

  public void delete() {
    form.change("The webhook is deleted.", editor -> webhooks.delete(editor, here.text("target")));
  }

  private List<Webhook> list() {
    return webhooks.all(visitor.project());
  }

  private Page<Attempt> readLog() {
    return deliveries.log(webhooks.get(visitor.project(), here.text("id")), here.page());
  }
}
