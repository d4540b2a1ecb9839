package org.attestry.requests.person;

import java.util.UUID;
import org.attestry.identity.project.ProjectId;

/** One person of one project. An email names one person there; a phone may be shared. */
public record Person(UUID id, ProjectId project, Identifiers identifiers) {}
