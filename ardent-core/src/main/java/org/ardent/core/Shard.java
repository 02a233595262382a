package org.ardent.core;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** One of {@code count} parts of a job, numbered from 0. */
public record Shard(int index, int count) {
  /** The job undivided. */
  public static final Shard WHOLE = new Shard(0, 1);

  private static final int MAX_COUNT = 100_000;

  public Shard {
    Require.between("the number of shards", count, 1, MAX_COUNT);
    Require.between("the shard's index", index, 0, count - 1);
  }

  /** As users write it: {@code 0/4}. */
  public String text() {
    return index + "/" + count;
  }

  public boolean isWhole() {
    return count == 1;
  }

  /**
   * This shard's items, in order. The costliest is dealt first, always to the least loaded shard.
   */
  public <T> List<T> select(List<T> items, ToDoubleFunction<T> cost) {
    if (isWhole()) {
      return items;
    }
    double[] costs = items.stream().mapToDouble(cost).toArray();
    double[] loads = new double[Math.min(count, items.size())];
    boolean[] own = new boolean[costs.length];
    List<Integer> dearestFirst =
        IntStream.range(0, costs.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -costs[i]))
            .toList();
    for (int item : dearestFirst) {
      int lightest = 0;
      for (int shard = 1; shard < loads.length; shard++) {
        lightest = loads[shard] < loads[lightest] ? shard : lightest;
      }
      loads[lightest] += costs[item];
      own[item] = lightest == index;
    }
    return IntStream.range(0, own.length).filter(i -> own[i]).mapToObj(items::get).toList();
  }
}
