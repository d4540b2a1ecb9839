package org.attestry.server.page;

import jakarta.enterprise.context.SessionScoped;
import jakarta.faces.context.FacesContext;
import jakarta.inject.Named;
import java.io.Serializable;
import java.util.UUID;
import org.attestry.identity.project.Actor;
import org.attestry.identity.project.ProjectId;
import org.attestry.identity.user.User;
import org.attestry.kernel.failure.Failure;

/** Who is signed in, and which project they are looking at. */
@Named
@SessionScoped
public class Visitor implements Serializable {
  private static final long serialVersionUID = 1L;

  private String name = "";
  private String stamp = "";
  private boolean readOnly = true;
  private UUID project = new UUID(0, 0);
  private String notice = "";
  private String secret = "";

  public void signIn(User user, ProjectId first) {
    name = user.name();
    stamp = user.stamp();
    readOnly = user.readOnly();
    project = first.value();
  }

  /** False once the user is deleted or has another password. */
  boolean is(User user) {
    return user.stamp().equals(stamp);
  }

  public String name() {
    return name;
  }

  public boolean mayChange() {
    return !readOnly;
  }

  public ProjectId project() {
    return new ProjectId(project);
  }

  public void switchTo(ProjectId other) {
    project = other.value();
  }

  public Actor reader() {
    return new Actor(project(), "user:" + name);
  }

  /** Every change goes through this, whatever the page shows. */
  public Actor editor() {
    if (readOnly) {
      throw Failure.of(Failure.Kind.FORBIDDEN, "You may look, but not change anything");
    }
    if (!project
        .toString()
        .equals(
            FacesContext.getCurrentInstance()
                .getExternalContext()
                .getRequestParameterMap()
                .get("project"))) {
      throw Failure.of(
          Failure.Kind.CONFLICT,
          "You have opened another project since this page was shown; load it again");
    }
    return reader();
  }

  /** For the next page to show. */
  void tell(String text, String shownOnce) {
    notice = text;
    secret = shownOnce;
  }

  public String notice() {
    return notice;
  }

  public String secret() {
    return secret;
  }

  public String takeNotice() {
    String taken = notice;
    notice = "";
    return taken;
  }

  public String takeSecret() {
    String taken = secret;
    secret = "";
    return taken;
  }
}
