package org.ardent.gpu;

import org.ardent.core.Internal;

/** The programs that a {@link Device} runs. */
@Internal
public enum Kernel {
  /** {@link PeakKernel#run}. */
  PEAKS,

  /** {@link EnsembleKernel#run}. */
  ENSEMBLE
}
