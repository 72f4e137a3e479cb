import { LOCAL_DEFAULTS } from "#src/runtime/configuration/index.js";
import { Engine } from "#src/runtime/engine.js";
import { openStore } from "#src/store/index.js";

/** A store that closes with the test `t`. It also serves wherever the access to a store is asked for. */
export async function openTestStore(t, settings) {
  const store = await openStore(settings, { warn() {} });
  const engine = new Engine({ ...LOCAL_DEFAULTS, warmWorkers: 0 });
  t.after(() => Promise.all([store.close(), engine.close()]));
  return Object.assign(store, { store, engine });
}
