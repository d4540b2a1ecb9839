package org.attestry.server.page;

import jakarta.faces.application.ViewHandler;
import jakarta.faces.application.ViewHandlerWrapper;
import jakarta.faces.component.UIViewRoot;
import jakarta.faces.context.FacesContext;

/** Keeps no state, and so no session, for any page outside the admin. */
public class StatelessPages extends ViewHandlerWrapper {
  public StatelessPages(ViewHandler standard) {
    super(standard);
  }

  @Override
  public UIViewRoot createView(FacesContext context, String viewId) {
    var view = super.createView(context, viewId);
    view.setTransient(!viewId.startsWith("/admin/"));
    return view;
  }
}
