import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { test } from "node:test";
import { CERNY_4, MAIN } from "../support/service.js";

/** Runs Node.js with 4 GB of addresses, as many clusters do. */
function limited(...args) {
  const command = ["-c", 'ulimit -v 4000000; exec "$@"', "sh", process.execPath, ...args];
  const { stdout, stderr } = spawnSync("sh", command, { input: CERNY_4, encoding: "utf8" });
  assert.ok(stdout, stderr);
  return stdout.trim();
}

test("both kinds of WebAssembly memory fit a limit on addresses", () => {
  for (const backend of ["auto", "internal"])
    assert.equal(JSON.parse(limited(MAIN, "reset", "-", "--json", "--backend", backend)).value, 9);
});

test("a heap that outgrows its share of them has reached the memory limit", () => {
  const script = `import { Budget } from "#src/logic/budget.js";
    import { Heap } from "#src/wasm/heap.js";
    const heap = new Heap(new Budget());
    heap.allocate(2 ** 29);
    try { heap.allocate(2 ** 29) } catch (error) { console.log(error.limit) }`;
  assert.equal(limited("--disable-wasm-trap-handler", "--input-type=module", "--eval", script), "MEMORY");
});
