// released-digests.json holds requests with the digests that the releases stored for them, the latest last. Its
// entries never change; a new kind of job gets a new one.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { extendSchema, getArgumentValues, isInputObjectType, parse } from "graphql";
import { idempotencyOf } from "#src/api/idempotency.js";
import { createSchema } from "#src/api/schema.js";
import { CATALOGUE } from "#src/catalogue/index.js";
import { digestOf } from "#src/runtime/digest.js";
import { startService } from "../support/service.js";
import { openTestStore } from "../support/store.js";

const RELEASED = JSON.parse(readFileSync(new URL("released-digests.json", import.meta.url), "utf8"));

const mutation = ({ field, args }, key) => `mutation { ${field}(${args}, idempotencyKey: "${key}") { id } }`;

test("every problem has a fixed digest", () => {
  const missing = CATALOGUE.filter(({ kind }) => !RELEASED.some(({ args }) => args.includes(`{ ${kind}:`)));
  assert.deepEqual(missing, []);
});

test("a key finds the job of any release, and refuses every other request", async (t) => {
  const service = await startService({ jobWorkers: 0 });
  t.after(() => service.stop());
  const { db } = await openTestStore(t, { data: service.data });
  for (const [key, request] of RELEASED.entries()) {
    const { id } = await service.ask(mutation(request, key));
    const row = await db.selectFrom("jobs").select("requestDigest").where("id", "=", id).executeTakeFirst();
    assert.equal(row.requestDigest, request.digests.at(-1), request.args);
    for (const requestDigest of request.digests) {
      await db.updateTable("jobs").set({ requestDigest }).where("id", "=", id).execute();
      assert.deepEqual(await service.ask(mutation(request, key)), { id }, request.args);
      for (const other of RELEASED.filter((each) => each !== request))
        await assert.rejects(service.ask(mutation(other, key)), /already used for another request/, other.args);
    }
  }
});

test("a new field counts only when it differs from its default", () => {
  const today = createSchema();
  const inputs = Object.values(today.getTypeMap()).filter(isInputObjectType);
  const later = extendSchema(today, parse(inputs.map(({ name }) => `extend input ${name} { added: Int = 7 }`).join()));
  function digestLater(request) {
    const [node] = parse(mutation(request, "key")).definitions[0].selectionSet.selections;
    const given = getArgumentValues(later.getMutationType().getFields()[request.field], node);
    const { problem, contenders, input: testSuite, options = {} } = given;
    const sent = contenders ? { problem, contenders } : problem ? { problem, options } : { testSuite, options };
    return digestOf(idempotencyOf("key", sent, later).request);
  }
  for (const { field, args, digests } of RELEASED) {
    const digestWith = (value) => digestLater({ field, args: args.replace("{", `{ added: ${value},`) });
    assert.deepEqual([digestLater({ field, args }), digestWith(7)], [digests.at(-1), digests.at(-1)], args);
    assert.notEqual(digestWith(8), digests.at(-1), args);
  }
});
