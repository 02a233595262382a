/** Fits the known planets, offsets, jitter, trend and activity terms to raw velocities. */
package org.ardent.core.fit;
