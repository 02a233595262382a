package org.ardent.cli.backend;

import org.ardent.core.backend.Backend;
import org.ardent.core.backend.HybridBackend;
import org.ardent.gpu.GpuBackend;

/** An open backend, and the reason for it. */
public record BackendSelection(Backend backend, String reason) {

  /** The value of {@code --backend} that stands for it. */
  public String kind() {
    return (backend instanceof HybridBackend hybrid ? hybrid.device() : backend).name();
  }

  public String describe() {
    return where(backend) + " (" + reason + ")";
  }

  private static String where(Backend backend) {
    return switch (backend) {
      case HybridBackend hybrid ->
          where(hybrid.device()) + ", leaving double precision to " + where(hybrid.cpu());
      case GpuBackend gpu -> gpu.name() + " on " + String.join(" and ", gpu.deviceNames());
      default ->
          backend.name()
              + " on "
              + backend.threads()
              + (backend.threads() == 1 ? " thread" : " threads");
    };
  }
}
