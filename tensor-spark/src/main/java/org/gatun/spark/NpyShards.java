package org.gatun.spark;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Locale;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.RecordWriter;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;
import org.gatun.io.Npy;
import org.gatun.tensor.Scope;
import scala.Tuple2;

/** Writes a {@code .npy} file for each block, through Hadoop's commit protocol so that retried tasks leave no trace. */
final class NpyShards {
    private NpyShards() {}

    static <T> void write(RowBlocks<T> blocks, String directory) {
        RowBlocks.Loader<T> loader = blocks.loader();
        blocks.tokens()
                .mapToPair(token -> new Tuple2<Long, Shard>(token._1(), out -> {
                    try (Scope _ = Scope.open()) {
                        Npy.write(out, loader.load(token._2()));
                    }
                }))
                .saveAsNewAPIHadoopFile(directory, Long.class, Shard.class, Format.class);
    }

    interface Shard {
        void writeTo(OutputStream out) throws IOException;
    }

    /** Public because Hadoop creates it by reflection. */
    public static final class Format extends FileOutputFormat<Long, Shard> {
        @Override
        public RecordWriter<Long, Shard> getRecordWriter(TaskAttemptContext task) {
            return new RecordWriter<>() {
                private int written;

                @Override
                public void write(Long rows, Shard shard) throws IOException {
                    Path file = getDefaultWorkFile(task, String.format(Locale.ROOT, "-%05d.npy", written++));
                    try (OutputStream out =
                            file.getFileSystem(task.getConfiguration()).create(file)) {
                        shard.writeTo(out);
                    }
                }

                @Override
                public void close(TaskAttemptContext context) {
                    // Each shard is closed as soon as it is written.
                }
            };
        }
    }
}
