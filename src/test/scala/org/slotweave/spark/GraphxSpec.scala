package org.slotweave.spark

import org.slotweave.SharedSpark
import org.slotweave.core.dataflow.LocalEngine
import org.slotweave.core.plan.ScheduleRow
import org.slotweave.core.superstep.Gossip
import org.slotweave.testing.FrozenRoad
import org.slotweave.testing.Graphs
import org.slotweave.testing.Planned
import org.slotweave.testing.Town
import java.nio.file.Files

import org.apache.hadoop.fs.Path
import org.scalatest.funsuite.AnyFunSuite
import org.scalatest.matchers.should.Matchers

class GraphxSpec extends AnyFunSuite with Matchers with SharedSpark {
  private val town = Town
    .random(60, 160, 1)
    .set("plan.district-cells=20", "plan.effort=quick", "plan.slots=20", "shares.max-rounds=3")

  private def same(onSpark: Planned, inMemory: Planned): Unit = {
    onSpark.slots shouldBe inMemory.slots
    onSpark.rates shouldBe inMemory.rates
    onSpark.conflicts shouldBe inMemory.conflicts
    onSpark.shares shouldBe inMemory.shares
    onSpark.facts shouldBe inMemory.facts
  }

  private def powers(plan: Planned): Seq[Any] =
    plan.schedule.toArray(Array.empty[ScheduleRow]).toSeq.map(row => (row.powerOffsetsDb.toSeq, row.assuredRateBpsHz))

  Graphs.landmarks.forEach { (name, graph) =>
    test(s"sets are independent, maximal and spanning on the $name graph") {
      val plan = withEngine(graph.planOn)
      plan.assertSetsMaximalAndSpanning()
      same(plan, graph.plan())
    }
  }

  test("shuffled rows on GraphX give the in-memory plan, tonight and tomorrow") {
    val open = town.mapUsers(_.servedBy(null)).set("radio.direction=downlink").withMinimum(0.3)
    val tonight = open.plan()
    same(withEngine(open.shuffled(1).planOn), tonight)
    val tomorrow = open.turnedOver("new", 1)
    same(withEngine(tomorrow.shuffled(2).replanOn(_, tonight)), tomorrow.replan(tonight))
  }

  test("so does a survey with no positions, under max-min") {
    val survey = town.set("plan.objective=max-min", "graph.threshold=10", "plan.district-cells=30").surveyed(-110)
    same(withEngine(survey.shuffled(1).planOn), survey.plan())
  }

  test("so do masks with levels and reserved slots, and a fixed uplink schedule for the field") {
    val field = town.set("graph.threshold=10", "plan.district-cells=30", "field.gain-error-db=4", "field.move-m=5")
    val levels = field.set("plan.power-levels-db=0,-6", "plan.always-on-slots=0,10")
    Seq(levels.set("radio.direction=downlink", "plan.scheduler=cell"), levels.set("radio.direction=uplink")).foreach {
      each =>
        val (onSpark, inMemory) = (withEngine(each.shuffled(1).planOn), each.plan())
        same(onSpark, inMemory)
        powers(onSpark) shouldBe powers(inMemory)
    }
  }

  test("so does a replan of one neighbourhood in a frozen city") {
    val road = FrozenRoad.road()
    val tonight = road.plan()
    val tomorrow = FrozenRoad.freeOnly(road, FrozenRoad.cells(50, 6))
    val onSpark = withEngine(tomorrow.shuffled(1).replanOn(_, tonight))
    same(onSpark, tomorrow.replan(tonight))
    onSpark.changedSince(tonight) should be > 0.0
  }

  test("1,000 supersteps leave nothing cached and no checkpoint") {
    val cachedBefore = spark.sparkContext.getPersistentRDDs.keySet
    withFolder { scratch =>
      val engine = new SparkEngine(spark, new Path(scratch.toUri))
      Gossip.run(engine, 1000) shouldBe Gossip.run(new LocalEngine, 1000)
      Files.list(scratch).count shouldBe 1
      (spark.sparkContext.getPersistentRDDs.keySet.toSet -- cachedBefore).size should be < 10
      engine.close()
      Files.list(scratch).count shouldBe 0
    }
    spark.sparkContext.getPersistentRDDs.keySet.toSet -- cachedBefore shouldBe empty
  }
}
