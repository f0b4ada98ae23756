import { workerData } from "node:worker_threads";
import { createContext } from "../../../compile/source/context";
import { Files } from "../../../compile/source/files";
import { planTwolc } from "../../../compile/twolevel/twolc/compile";
import { MOST_SHARED_JOBS, type RuleThreadData, SharedJobs } from "./shared-jobs";

// Any error ends this thread. The main thread meets it too, and reports it.
const { source, limits, port, statuses, ...settings }: RuleThreadData = workerData;
const { count, run } = planTwolc(source, createContext(new Files(() => undefined, Infinity), limits, settings));
const jobs = new SharedJobs(statuses);
for (let job = Math.min(count, MOST_SHARED_JOBS) - 1; job >= 0; job--) {
  if (!jobs.claim(job)) continue;
  try {
    port.postMessage([job, run(job)]);
  } finally {
    jobs.end(job);
  }
}
