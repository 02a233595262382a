package org.ardent.core;

/** Hears how far a long job has come, many times a second, on the thread that started the job. */
public interface Progress {
  /** Listens to nothing. */
  Progress NONE = (_, _) -> {};

  /** The work done and the work thought to be left, in any one unit. */
  void update(double done, double left);

  /** Follows a part of this job, which is so large and has so much before and after it. */
  default Progress part(double before, double size, double after) {
    return (done, left) -> {
      double share = left > 0 ? done / (done + left) : 1;
      update(before + share * size, (1 - share) * size + after);
    };
  }
}
