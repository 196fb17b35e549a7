/** Native memory counters for JMX and Flight Recorder. */
@NullMarked
package org.gatun.tensor.monitoring;

import org.jspecify.annotations.NullMarked;
