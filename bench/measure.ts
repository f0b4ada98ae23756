import benny from "benny";
import type { Summary } from "benny/lib/internal/common-types";
import type { Answer, Morphology } from "../src";

/** One contender at one size. */
export interface Measurement {
  readonly suite: string;
  /** What `size` counts, and what `perSecond` counts. */
  readonly sizeUnit: string;
  readonly itemUnit: string;
  /** What `work` counts, if not steps. */
  readonly workUnit?: "states";
  readonly size: number;
  readonly contender: string;
  readonly perSecond: number;
  /** Search steps for each item, or the states of a construction's result. */
  readonly work: number;
}

export interface Contender {
  readonly name: string;
  /** How many items one run handles. */
  readonly items: number;
  readonly work: number;
  readonly run: () => unknown;
}

export type Series = Pick<Measurement, "suite" | "sizeUnit" | "itemUnit" | "workUnit">;

/** Short samples keep all the suites within minutes. The ratios of interest are far above the noise that this leaves. */
const SAMPLING = { maxTime: 0.3, minSamples: 4 };

/** Times the contenders one after another in this process. */
export async function compare(series: Series, size: number, contenders: readonly Contender[]): Promise<Measurement[]> {
  const summary: Summary = await benny.suite(
    `${series.suite}: ${size} ${series.sizeUnit}`,
    ...contenders.map(({ name, run }) => benny.add(name, () => void run(), SAMPLING)),
    benny.complete(() => {}),
  );
  return contenders.map(({ name, items, work }, index) => {
    const perSecond = Number((items / summary.results[index].details.median).toPrecision(3));
    console.log(`  ${name}: ${perSecond.toLocaleString("en-US")} ${series.itemUnit} a second; work ${work}`);
    return { ...series, size, contender: name, perSecond, work };
  });
}

/** Engines of one grammar on the same inputs. It is an error if they answer differently, or are cut off. */
export function engines(
  morphologies: Readonly<Record<string, Morphology>>,
  direction: "analyze" | "generate",
  inputs: readonly string[],
): Contender[] {
  let expected: string | undefined;
  return Object.entries(morphologies).map(([name, morphology]) => {
    const run = (): Answer[] => inputs.map((input) => morphology[direction](input));
    const before = morphology.steps;
    const answers = run();
    expected ??= JSON.stringify(answers);
    if (JSON.stringify(answers) !== expected || answers.some((answer) => answer.cutOff !== undefined)) {
      throw new Error(`the ${name} engine gave other answers, or was cut off`);
    }
    return { name, items: inputs.length, work: Math.round((morphology.steps - before) / inputs.length), run };
  });
}
