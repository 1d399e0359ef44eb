package org.slotweave.io.store;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.Converter;
import org.apache.parquet.io.api.GroupConverter;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.io.api.RecordMaterializer;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** Takes a file's values from Parquet into one {@link ParquetRow}, which each record overwrites. */
final class RowReader extends RecordMaterializer<ParquetRow> {
    private final MessageType schema;
    private final @Nullable Object[] values;
    private final ParquetRow row;
    private final GroupConverter root;

    /** A column that is neither single values nor lists is someone else's, and is not read. */
    RowReader(MessageType inFile) {
        schema = new MessageType(
                inFile.getName(),
                inFile.getFields().stream()
                        .filter(field -> field.isPrimitive() || isList(field))
                        .toList());
        values = new Object[schema.getFieldCount()];
        Map<String, Integer> fields = new HashMap<>();
        Converter[] converters = new Converter[values.length];
        for (int field = 0; field < values.length; field++) {
            fields.put(schema.getFieldName(field), field);
            converters[field] = schema.getType(field).isPrimitive() ? new Single(field) : new NumberList(field);
        }
        row = new ParquetRow(fields, values);
        root = new Nested(() -> Arrays.fill(values, null), converters);
    }

    private static boolean isList(Type field) {
        Type inner = field;
        for (int depth = 0; depth < 2; depth++) {
            if (inner.isPrimitive() || inner.asGroupType().getFieldCount() != 1) {
                return false;
            }
            inner = inner.asGroupType().getType(0);
        }
        return inner.isPrimitive();
    }

    MessageType schema() {
        return schema;
    }

    @Override
    public ParquetRow getCurrentRecord() {
        return row;
    }

    @Override
    public GroupConverter getRootConverter() {
        return root;
    }

    private static final class Nested extends GroupConverter {
        private final Runnable atStart;
        private final Converter[] fields;

        Nested(Runnable atStart, Converter... fields) {
            this.atStart = atStart;
            this.fields = fields;
        }

        @Override
        public Converter getConverter(int field) {
            return fields[field];
        }

        @Override
        public void start() {
            atStart.run();
        }

        @Override
        public void end() {}
    }

    /** Every integer becomes a long: a table that went through pandas comes back with those. */
    private final class Single extends PrimitiveConverter {
        private final int field;

        Single(int field) {
            this.field = field;
        }

        @Override
        public void addBinary(Binary value) {
            values[field] = new String(value.getBytesUnsafe(), StandardCharsets.UTF_8);
        }

        @Override
        public void addBoolean(boolean value) {
            values[field] = value;
        }

        @Override
        public void addDouble(double value) {
            values[field] = value;
        }

        @Override
        public void addFloat(float value) {
            values[field] = value;
        }

        @Override
        public void addInt(int value) {
            addLong(value);
        }

        @Override
        public void addLong(long value) {
            values[field] = value;
        }
    }

    /** An element that is missing, or is no number, is left as not a number. */
    private final class NumberList extends GroupConverter {
        private final int field;
        private final Converter entry;
        private double[] elements = new double[1];
        private int length;

        NumberList(int field) {
            this.field = field;
            entry = new Nested(this::lengthen, new PrimitiveConverter() {
                @Override
                public void addDouble(double value) {
                    elements[length - 1] = value;
                }

                @Override
                public void addInt(int value) {
                    addDouble(value);
                }

                @Override
                public void addLong(long value) {
                    addDouble((double) value);
                }

                @Override
                public void addFloat(float value) {
                    addDouble(value);
                }

                @Override
                public void addBinary(Binary value) {}

                @Override
                public void addBoolean(boolean value) {}
            });
        }

        private void lengthen() {
            if (length == elements.length) {
                elements = Arrays.copyOf(elements, 2 * length);
            }
            elements[length++] = Double.NaN;
        }

        @Override
        public Converter getConverter(int only) {
            return entry;
        }

        @Override
        public void start() {
            length = 0;
        }

        @Override
        public void end() {
            values[field] = Arrays.copyOf(elements, length);
        }
    }
}
