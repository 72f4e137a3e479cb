// Every refusal of the checker needs a forged certificate that reaches it. The tables are in forgeries/.
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { test } from "node:test";
import { Budget } from "#src/logic/budget.js";
import { checkCertificate } from "#src/runtime/certificates/verify.js";
import { recordRejections, refusalsOfChecker } from "./refusal-sites.js";

const TABLES = new URL("forgeries/", import.meta.url);

test("the checker's refusals", async (t) => {
  const reached = recordRejections();
  for (const file of readdirSync(TABLES)) {
    const { FORGERIES } = await import(new URL(file, TABLES));
    for (const [name, [document, reason, heldAgainst]] of Object.entries(FORGERIES)) {
      await t.test(`${file}: ${name}`, async () => {
        const task = { document: JSON.stringify(document), ...heldAgainst };
        const verdict = await checkCertificate(task, { budget: new Budget() });
        assert.match(verdict.reason ?? "valid", reason);
        assert.deepEqual([verdict.valid, verdict.proves], [false, []]);
      });
    }
  }

  await t.test("each is reached by a forgery", () => {
    const refusals = refusalsOfChecker();
    assert.ok(refusals.length > 0);
    const unreached = refusals.filter(({ frame }) => !reached.has(frame)).map(({ source }) => source);
    assert.deepEqual(unreached, [], `No forgery in test/check/forgeries reaches:\n${unreached.join("\n")}`);
  });
});
