package org.attestry.server.setup;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.inject.Named;
import java.util.List;
import java.util.function.Supplier;
import org.attestry.identity.user.SignIns;
import org.attestry.identity.user.User;
import org.attestry.identity.user.Users;
import org.attestry.kernel.failure.Failure;
import org.attestry.kernel.settings.Secret;
import org.attestry.server.page.Form;
import org.attestry.server.page.Here;
import org.attestry.server.page.Once;
import org.attestry.server.page.Visitor;

/** Who may sign in. */
@Named
@RequestScoped
public class UsersPage {
  private final Supplier<List<User>> all = Once.of(this::list);

  private final Users users;
  private final SignIns signIns;
  private final Visitor visitor;
  private final Form form;
  private final Here here;

  @Inject
  UsersPage(Users users, SignIns signIns, Visitor visitor, Form form, Here here) {
    this.users = users;
    this.signIns = signIns;
    this.visitor = visitor;
    this.form = form;
    this.here = here;
  }

  public List<User> getAll() {
    return all.get();
  }

  public void create() {
    form.change("The user can sign in.", editor -> users.create(editor, form.fields()));
  }

  public void delete() {
    form.change("The user is deleted.", editor -> users.delete(editor, here.text("target")));
  }

  /** Open to those who may only look, too. It ends the user's other sessions. */
  public void changeOwnPassword() {
    form.attempt(
        () -> {
          if (signIns
              .signIn("session", visitor.name(), new Secret(form.text("current")))
              .isEmpty()) {
            throw Failure.invalid("/current", "is not your password");
          }
          users.changePassword(visitor.reader(), visitor.name(), form.fields());
          visitor.signIn(users.find(visitor.name()).orElseThrow(), visitor.project());
          form.done("Your password is changed.", "", here.url());
        });
  }

  private List<User> list() {
    return users.all();
  }
}
