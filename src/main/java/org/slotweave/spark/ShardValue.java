package org.slotweave.spark;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.KryoSerializable;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.Objects;
import org.apache.spark.util.KnownSizeEstimation;
import org.apache.spark.util.SizeEstimator;
import org.jspecify.annotations.Nullable;

/** Carries one shard's value through Spark, packed by {@link ShardCodec} whichever serializer the session has. */
final class ShardValue<T> implements Serializable, KryoSerializable, KnownSizeEstimation {
    private static final long serialVersionUID = 1L;

    private int shard;

    private transient @Nullable T value;

    private transient long estimatedBytes;

    ShardValue() {}

    ShardValue(int shard, T value) {
        this.shard = shard;
        this.value = value;
    }

    int shard() {
        return shard;
    }

    T value() {
        return Objects.requireNonNull(value);
    }

    /** While it caches a partition, Spark would walk every shard so far again for each one that it adds. */
    @Override
    public long estimatedSize() {
        if (estimatedBytes == 0) {
            estimatedBytes = SizeEstimator.estimate(value());
        }
        return estimatedBytes;
    }

    @Override
    public void write(Kryo kryo, Output output) {
        byte[] bytes = ShardCodec.encode(value());
        output.writeInt(shard);
        output.writeInt(bytes.length);
        output.writeBytes(bytes);
    }

    @Override
    public void read(Kryo kryo, Input input) {
        shard = input.readInt();
        unpack(input.readBytes(input.readInt()));
    }

    private void writeObject(ObjectOutputStream out) throws IOException {
        out.defaultWriteObject();
        out.writeUnshared(ShardCodec.encode(value()));
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
        in.defaultReadObject();
        unpack((byte[]) in.readUnshared());
    }

    @SuppressWarnings("unchecked") // Reads back what this class wrote.
    private void unpack(byte[] bytes) {
        value = (T) ShardCodec.decode(bytes);
    }
}
