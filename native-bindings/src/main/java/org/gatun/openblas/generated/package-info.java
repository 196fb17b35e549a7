/** jextract's bindings to CBLAS and LAPACKE; {@code scripts/generate-bindings} writes them. */
package org.gatun.openblas.generated;
