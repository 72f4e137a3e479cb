import type { Logger } from "pino";
import type { Jobs } from "../jobs/index.js";
import type { Configuration } from "../runtime/configuration/index.js";
import type { Engine } from "../runtime/engine.js";
import type { Store } from "../store/index.js";

/** What it takes to answer a request, in the server or in a worker. */
export interface Service {
  configuration: Configuration;
  log: Logger;
  engine: Engine;
  store: Store;
  jobs: Jobs;
}
