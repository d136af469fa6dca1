package org.downrange.ui.internal;

import org.downrange.ui.Session;
import org.downrange.ui.internal.station.QuitHandler;
import org.downrange.ui.internal.station.StationBanner;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.application.IWorkbenchConfigurer;
import org.eclipse.ui.application.IWorkbenchWindowConfigurer;
import org.eclipse.ui.application.WorkbenchAdvisor;
import org.eclipse.ui.application.WorkbenchWindowAdvisor;

/** Sets up the workbench and its window. */
final class Advisor extends WorkbenchAdvisor {
  @Override
  public void initialize(IWorkbenchConfigurer configurer) {
    configurer.setSaveAndRestore(true);
  }

  @Override
  public void postStartup() {
    Themes.tellSystem();
  }

  @Override
  public String getInitialWindowPerspectiveId() {
    return OperationsPerspective.ID;
  }

  @Override
  public WorkbenchWindowAdvisor createWorkbenchWindowAdvisor(IWorkbenchWindowConfigurer window) {
    Rectangle screen = Display.getCurrent().getPrimaryMonitor().getClientArea();
    window.setInitialSize(new Point(Math.min(1560, screen.width), Math.min(920, screen.height)));
    window.setShowCoolBar(true);
    window.setShowStatusLine(true);
    window.setTitle("Downrange");
    return new WorkbenchWindowAdvisor(window) {
      // Any sooner, and on two cores the station's start would put off the window's.
      @Override
      public void postWindowCreate() {
        Session.get().startInBackground();
      }

      @Override
      public void postWindowOpen() {
        StationBanner.install(window.getWindow().getShell());
      }

      @Override
      public boolean preWindowShellClose() {
        return QuitHandler.confirm(window.getWindow().getShell());
      }
    };
  }
}
