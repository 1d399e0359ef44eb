package org.slotweave.io.store;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.MessageTypeParser;
import org.slotweave.core.settings.Setting;

/** Hands a table's rows to Parquet value by value, with no tree of objects between. */
final class RowWriter<T> extends WriteSupport<T> {
    private final List<ParquetColumn<T>> columns;

    @SuppressWarnings("NullAway.Init") // Parquet gives it before the first row.
    private RecordConsumer out;

    private RowWriter(List<ParquetColumn<T>> columns) {
        this.columns = columns;
    }

    /** Parquet's options for one file of a table. */
    static final class Builder<T> extends ParquetWriter.Builder<T, Builder<T>> {
        private final ParquetTable<T> table;

        Builder(ParquetTable<T> table, OutputFile file) {
            super(file);
            this.table = table;
        }

        @Override
        protected Builder<T> self() {
            return this;
        }

        @Override
        @SuppressWarnings("deprecation") // Spark 3.5's Parquet has no other.
        protected WriteSupport<T> getWriteSupport(Configuration hadoop) {
            return new RowWriter<>(table.columns());
        }
    }

    @Override
    @SuppressWarnings("deprecation") // Spark 3.5's Parquet has no other.
    public WriteContext init(Configuration hadoop) {
        return new WriteContext(
                MessageTypeParser.parseMessageType(columns.stream()
                        .map(ParquetColumn::declaration)
                        .collect(Collectors.joining(" ", "message row { ", " }"))),
                Map.of());
    }

    @Override
    public void prepareForWrite(RecordConsumer consumer) {
        out = consumer;
    }

    @Override
    public void write(T row) {
        out.startMessage();
        for (int field = 0; field < columns.size(); field++) {
            ParquetColumn<T> column = columns.get(field);
            Object value = column.getter().get(row);
            if (value != null) {
                out.startField(column.name(), field);
                add(value instanceof Enum<?> choice ? Setting.word(choice) : value);
                out.endField(column.name(), field);
            }
        }
        out.endMessage();
    }

    private void add(Object value) {
        if (value instanceof String text) {
            out.addBinary(Binary.fromConstantByteArray(text.getBytes(StandardCharsets.UTF_8)));
        } else if (value instanceof Double number) {
            out.addDouble(number);
        } else if (value instanceof Integer whole) {
            out.addInteger(whole);
        } else if (value instanceof Long wide) {
            out.addLong(wide);
        } else if (value instanceof Boolean flag) {
            out.addBoolean(flag);
        } else if (value instanceof int[] wholes) {
            addList(wholes.length, i -> out.addInteger(wholes[i]));
        } else {
            double[] numbers = (double[]) value;
            addList(numbers.length, i -> out.addDouble(numbers[i]));
        }
    }

    private void addList(int length, IntConsumer addElement) {
        out.startGroup();
        if (length > 0) {
            out.startField("list", 0);
            for (int i = 0; i < length; i++) {
                out.startGroup();
                out.startField("element", 0);
                addElement.accept(i);
                out.endField("element", 0);
                out.endGroup();
            }
            out.endField("list", 0);
        }
        out.endGroup();
    }
}
