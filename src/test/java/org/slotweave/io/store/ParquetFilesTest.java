package org.slotweave.io.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slotweave.core.plan.SetRow;

/** Tables that another program has saved again: columns reordered, widened and added. */
class ParquetFilesTest {
    private static final MessageType RESAVED = MessageTypeParser.parseMessageType(
            """
            message other {
              optional group note { optional binary author (STRING); optional int32 year; }
              optional group sets (LIST) { repeated group list { optional int64 item; } }
              optional group tags (LIST) { repeated group list { optional binary item (STRING); } }
              optional int64 colour;
              optional int32 component;
              optional binary user_id (STRING);
              optional int64 __index_level_0__;
            }""");

    @TempDir
    Path folder;

    private static Group row(String userId, long... sets) {
        Group row = new SimpleGroup(RESAVED)
                .append("user_id", userId)
                .append("colour", 2L)
                .append("component", 9);
        row.addGroup("note").append("year", 2026);
        row.addGroup("tags").addGroup("list").append("item", "checked");
        Group list = row.addGroup("sets");
        for (long set : sets) {
            list.addGroup("list").append("item", set);
        }
        return row;
    }

    private List<SetRow> read(Group... rows) throws IOException {
        Configuration hadoop = new Configuration();
        var file = new org.apache.hadoop.fs.Path(folder.resolve("part.parquet").toUri());
        try (ParquetWriter<Group> writer =
                ExampleParquetWriter.builder(file).withType(RESAVED).build()) {
            for (Group row : rows) {
                writer.write(row);
            }
        }
        return ParquetFiles.read(PlanTables.SETS, file, hadoop);
    }

    @Test
    void readsItsOwnColumnsAndNothingOfTheRowBefore() throws IOException {
        assertThat(read(row("é", 2, 5, 7), row("b"), row("c", 2)))
                .usingRecursiveComparison()
                .isEqualTo(List.of(
                        new SetRow("é", 9, 2, new int[] {2, 5, 7}),
                        new SetRow("b", 9, 2, new int[0]),
                        new SetRow("c", 9, 2, new int[] {2})));
    }

    @Test
    void refusesAMissingValue() {
        assertThatThrownBy(() -> read(row("a", 1), new SimpleGroup(RESAVED).append("user_id", "b")))
                .hasMessage("a row has no component");
    }

    @Test
    void refusesAHoleInAList() {
        Group holed = row("a", 1);
        holed.getGroup("sets", 0).addGroup("list");
        assertThatThrownBy(() -> read(holed)).hasMessage("sets holds NaN, which is no whole number");
    }

    @Test
    void refusesANumberThatWouldWrapAround() {
        assertThatThrownBy(() -> read(row("a", 1L << 32))).hasMessageContaining("no whole number");
    }
}
