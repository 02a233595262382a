/** The first stage of Stalport et al. (2025): limits from injecting planets and recovering them. */
package org.ardent.core.detection;
