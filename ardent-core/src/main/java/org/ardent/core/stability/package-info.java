/** The second stage of Stalport et al. (2025): limits from the stability of the system. */
package org.ardent.core.stability;
