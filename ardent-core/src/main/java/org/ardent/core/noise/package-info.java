/**
 * A star's noise: the kernels of Gaussian processes, the model that sums them with the jitter, and
 * the factorisation of its covariance. A new kernel implements {@link
 * org.ardent.core.noise.Kernel}.
 */
package org.ardent.core.noise;
