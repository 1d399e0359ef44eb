package org.slotweave.io.store;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * One column of a stored table.
 *
 * @param declaration in Parquet's schema language
 */
record ParquetColumn<T>(String name, String declaration, Getter<T> getter) implements Serializable {
    /** Takes the column's value from a row. */
    interface Getter<T> extends Serializable {
        @Nullable
        Object get(T row);
    }

    static <T> ParquetColumn<T> text(String name, Getter<T> getter) {
        return new ParquetColumn<>(name, "optional binary " + name + " (STRING);", getter);
    }

    static <T> ParquetColumn<T> number(String name, Getter<T> getter) {
        return new ParquetColumn<>(name, "optional double " + name + ";", getter);
    }

    static <T> ParquetColumn<T> whole(String name, Getter<T> getter) {
        return new ParquetColumn<>(name, "optional int32 " + name + ";", getter);
    }

    static <T> ParquetColumn<T> wide(String name, Getter<T> getter) {
        return new ParquetColumn<>(name, "optional int64 " + name + ";", getter);
    }

    static <T> ParquetColumn<T> flag(String name, Getter<T> getter) {
        return new ParquetColumn<>(name, "optional boolean " + name + ";", getter);
    }

    static <T> ParquetColumn<T> wholes(String name, Getter<T> getter) {
        return new ParquetColumn<>(
                name, "optional group " + name + " (LIST) { repeated group list { optional int32 element; } }", getter);
    }

    static <T> ParquetColumn<T> numbers(String name, Getter<T> getter) {
        return new ParquetColumn<>(
                name,
                "optional group " + name + " (LIST) { repeated group list { optional double element; } }",
                getter);
    }
}
