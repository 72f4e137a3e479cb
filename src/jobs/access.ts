import type { Engine, Scope } from "../runtime/engine.js";
import type { Store } from "../store/index.js";

/** The store and the workers, for one request or job. */
export interface Access extends Scope {
  store: Store;
  engine: Engine;
}
