import { OPERATIONS, type Reply, type Request } from "./operations";

addEventListener("message", async ({ data: { id, name, argument } }: MessageEvent<Request>) => {
  try {
    postMessage({ id, value: await OPERATIONS[name](argument as never) } satisfies Reply);
  } catch (error) {
    postMessage({ id, error: error instanceof Error ? error.message : String(error) } satisfies Reply);
  }
});
