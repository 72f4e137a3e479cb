import { openStore } from "#src/store/index.js";

/** A store that closes with the test `t`. It also serves wherever the access to a store is asked for. */
export async function openTestStore(t, settings) {
  const store = await openStore(settings, { warn() {} });
  t.after(() => store.close());
  return Object.assign(store, { store });
}
