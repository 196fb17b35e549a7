package org.gatun.bench.service;

/**
 * A request that was served.
 *
 * @param kind its kind's name
 * @param size its rows, as a fraction of those of the kind's largest request
 * @param start the seconds from the start of the first request to that of this one
 * @param seconds how long it took, with its scope
 */
record Call(String kind, double size, double start, double seconds) {
    double end() {
        return start + seconds;
    }
}
