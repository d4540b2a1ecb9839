package org.attestry.requests.match;

import java.util.List;
import java.util.Optional;
import org.attestry.identity.holder.Contact;
import org.attestry.identity.project.ProjectId;
import org.attestry.requests.resolve.Fact;

/** The valid facts that one project has of one person, of which there is at least one. */
public record Holding(ProjectId owner, Optional<Contact> email, List<Fact> facts) {}
