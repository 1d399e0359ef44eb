package org.slotweave.io.store;

import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slotweave.core.network.Position;

/** One stored row, read by column name, so that later releases may add columns. */
record ParquetRow(Map<String, Integer> fields, @Nullable Object[] values) {
    String text(String column) {
        return required(column, String.class);
    }

    @Nullable
    String textOrNull(String column) {
        return has(column) ? text(column) : null;
    }

    double number(String column) {
        return required(column, Double.class);
    }

    @Nullable
    Double numberOrNull(String column) {
        return has(column) ? number(column) : null;
    }

    long wide(String column) {
        return required(column, Long.class);
    }

    int whole(String column) {
        return Math.toIntExact(wide(column));
    }

    boolean flag(String column) {
        return required(column, Boolean.class);
    }

    <E extends Enum<E>> E choice(String column, Class<E> type) {
        return Enum.valueOf(type, text(column).toUpperCase(Locale.ROOT).replace('-', '_'));
    }

    int[] wholes(String column) {
        double[] numbers = required(column, double[].class);
        int[] wholes = new int[numbers.length];
        for (int i = 0; i < wholes.length; i++) {
            wholes[i] = (int) numbers[i];
            if (wholes[i] != numbers[i]) {
                throw new IllegalArgumentException(column + " holds " + numbers[i] + ", which is no whole number");
            }
        }
        return wholes;
    }

    double @Nullable [] numbersOrNull(String column) {
        if (!has(column)) {
            return null;
        }
        double[] numbers = required(column, double[].class);
        for (double number : numbers) {
            if (Double.isNaN(number)) {
                throw new IllegalArgumentException(column + " lacks a number");
            }
        }
        return numbers;
    }

    @Nullable
    Position position() {
        if (has("lat")) {
            return Position.ofLatLon(number("lat"), number("lon"));
        }
        return has("x_m") ? Position.ofMetres(number("x_m"), number("y_m")) : null;
    }

    boolean has(String column) {
        return value(column) != null;
    }

    private @Nullable Object value(String column) {
        Integer field = fields.get(column);
        return field == null ? null : values[field];
    }

    private <V> V required(String column, Class<V> type) {
        Object value = value(column);
        if (!type.isInstance(value)) {
            throw new IllegalArgumentException(
                    value == null ? "a row has no " + column : column + " has another type than it was written with");
        }
        return type.cast(value);
    }
}
