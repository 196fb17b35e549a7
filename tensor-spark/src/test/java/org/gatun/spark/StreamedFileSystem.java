package org.gatun.spark;

import java.net.URI;
import org.apache.hadoop.fs.RawLocalFileSystem;

/** Local files under another scheme, so that they are read through Hadoop streams as on HDFS or S3. */
public final class StreamedFileSystem extends RawLocalFileSystem {
    @Override
    public URI getUri() {
        return URI.create("streamed:///");
    }
}
