package org.attestry.identity.rest;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.attestry.identity.access.Scope;

/** Who may call a route. A route without it does not deploy. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Access {
  /** The key needs any one of these. If there are none, the route is public and ignores keys. */
  Scope[] value();

  /** Whether a browser key, which is public, is enough. */
  boolean browser() default false;

  /** Whether a call that has no key at all is let in too. */
  boolean keyless() default false;
}
