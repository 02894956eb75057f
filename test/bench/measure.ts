import { Bench } from 'tinybench';

export type Work = { name: string; run: () => unknown; before?: () => void; limit?: number };

export function median(numbers: number[]) {
  return numbers.toSorted((left, right) => left - right)[numbers.length >> 1];
}

/**
 * Milliseconds of each round, by work. The works take turns, so that a busy moment hits all alike.
 */
export function timeRounds(works: Work[], rounds: number, iterations = 1) {
  const times = works.map((): number[] => []);
  // The first round warms up.
  for (let round = 0; round <= rounds; round++) {
    const bench = new Bench({ iterations, time: 0, warmup: false, throws: true });
    for (const { name, run, before } of works) {
      bench.add(name, run, { beforeEach: before, async: false });
    }
    for (const [index, task] of bench.runSync().entries()) {
      if (round > 0 && task.result.state === 'completed') {
        times[index].push(task.result.latency.p50);
      }
    }
  }
  return times;
}

export function printTable(title: string, header: string[], rows: (string | number)[][]) {
  console.log(`\n## ${title}\n`);
  for (const row of [header, header.map(() => '---'), ...rows]) {
    console.log(`| ${row.join(' | ')} |`);
  }
}

export function formatTime(milliseconds: number) {
  const [unit, size] = milliseconds < 1 ? ['µs', 1e-3] : ['ms', 1];
  return `${Number((milliseconds / size).toPrecision(3))} ${unit}`;
}

/**
 * Prints each work's time and its ratio to the first work's. `calls` is the number of calls in one
 * run.
 */
export function compare(
  title: string,
  works: (Work & { calls?: number })[],
  rounds: number,
  iterations = 1,
) {
  const times = timeRounds(works, rounds, iterations).map((list, index) =>
    list.map((time) => time / (works[index].calls ?? 1)),
  );
  const rows = works.map(({ name, limit }, index) => {
    const ratio = median(times[index].map((time, round) => time / times[0][round]));
    return [
      name,
      formatTime(median(times[index])),
      `${ratio < 0.1 ? ratio.toPrecision(2) : ratio.toFixed(ratio < 10 ? 2 : 0)}×`,
      limit ? `${limit}×${ratio > limit ? ' MISSED' : ''}` : '',
    ];
  });
  printTable(title, ['Work', 'Time', 'Ratio', 'At most'], rows);
}
