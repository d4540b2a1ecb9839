package org.attestry.identity.project;

import jakarta.json.JsonObject;
import java.util.List;
import org.attestry.kernel.json.Field;

/** Settings that another module keeps for each project, shown and changed along with its name. */
public interface ProjectSection {
  /** The members of a project that belong to this section. */
  List<String> names();

  JsonObject show(ProjectId project);

  /** Notes faults on the fields, and gives the step that stores the changes, in a transaction. */
  Runnable read(ProjectId project, Field changes);
}
