/** The backend that puts one system in each vector lane. No other package uses the Vector API. */
package org.ardent.core.backend.simd;
