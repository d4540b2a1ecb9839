package org.attestry.server.page;

import jakarta.faces.application.ViewHandler;
import jakarta.faces.application.ViewHandlerWrapper;
import jakarta.faces.component.UIViewRoot;
import jakarta.faces.context.ExternalContext;
import jakarta.faces.context.FacesContext;
import jakarta.faces.render.ResponseStateManager;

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

  /**
   * A form whose page is no longer known, or that is made up, does nothing: the page is shown anew.
   */
  @Override
  public UIViewRoot restoreView(FacesContext context, String viewId) {
    ExternalContext request = context.getExternalContext();
    boolean stateless =
        "stateless"
            .equals(request.getRequestParameterMap().get(ResponseStateManager.VIEW_STATE_PARAM));
    UIViewRoot view = stateless ? null : super.restoreView(context, viewId);
    if (view == null) {
      Here here = new Here();
      here.goTo(here.url());
      return createView(context, viewId);
    }
    return view;
  }
}
