package org.ardent.cli.backend;

import org.ardent.core.backend.Backend;
import org.ardent.gpu.GpuBackend;

/** An open backend, and the reason for it. */
public record Choice(Backend backend, String reason) {

  public String describe() {
    String where =
        backend instanceof GpuBackend gpu
            ? String.join(" and ", gpu.deviceNames())
            : backend.threads() + (backend.threads() == 1 ? " thread" : " threads");
    return backend.name() + " on " + where + " (" + reason + ")";
  }
}
