package org.slotweave.spark;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;

/**
 * Cuts lineage by writing partitions to a folder of this run's own. Spark's checkpoints would need a directory set on
 * the caller's context, which cannot be unset.
 */
final class Checkpoints implements AutoCloseable {
    private static final int BUFFER_BYTES = 1 << 16;

    private final JavaSparkContext context;
    private final Path folder;
    private int written;

    Checkpoints(JavaSparkContext context, Path parent) {
        this.context = context;
        this.folder = new Path(parent, ".slotweave-checkpoints-" + UUID.randomUUID());
    }

    <T> JavaRDD<ShardValue<T>> cut(JavaRDD<ShardValue<T>> rdd) {
        String prefix = qualifiedFolder() + "/" + written++ + "-";
        Broadcast<ShardValue<SerializableConfiguration>> hadoop =
                context.broadcast(new ShardValue<>(0, new SerializableConfiguration(context.hadoopConfiguration())));
        // Each attempt has its own file, so a retried or speculative task cannot damage another's.
        List<String> files = rdd.mapPartitions(parcels -> {
                    String file = prefix + TaskContext.get().taskAttemptId();
                    write(new Path(file), hadoop.value().value().value(), parcels);
                    return List.of(file).iterator();
                })
                .collect();
        return context.parallelize(IntStream.range(0, files.size()).boxed().toList(), files.size())
                .flatMap(reader(files.toArray(String[]::new), hadoop));
    }

    private static <T> org.apache.spark.api.java.function.FlatMapFunction<Integer, ShardValue<T>> reader(
            String[] files, Broadcast<ShardValue<SerializableConfiguration>> hadoop) {
        return partition -> {
            Path file = new Path(files[partition]);
            List<ShardValue<T>> parcels = new ArrayList<>();
            try (ObjectInputStream in = new ObjectInputStream(new java.io.BufferedInputStream(
                    file.getFileSystem(hadoop.value().value().value()).open(file), BUFFER_BYTES))) {
                while (in.readBoolean()) {
                    parcels.add(next(in));
                }
            }
            return parcels.iterator();
        };
    }

    @SuppressWarnings("unchecked") // Reads back what this class wrote.
    private static <T> ShardValue<T> next(ObjectInputStream in) throws IOException, ClassNotFoundException {
        return (ShardValue<T>) in.readObject();
    }

    private static <T> void write(Path file, Configuration hadoop, Iterator<ShardValue<T>> parcels) throws IOException {
        try (ObjectOutputStream out = new ObjectOutputStream(
                new java.io.BufferedOutputStream(file.getFileSystem(hadoop).create(file), BUFFER_BYTES))) {
            while (parcels.hasNext()) {
                out.writeBoolean(true);
                out.writeObject(parcels.next());
                out.reset();
            }
            out.writeBoolean(false);
        }
    }

    private Path qualifiedFolder() {
        return fileSystem().makeQualified(folder);
    }

    private FileSystem fileSystem() {
        try {
            return folder.getFileSystem(context.hadoopConfiguration());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        try {
            if (written > 0) {
                fileSystem().delete(folder, true);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
