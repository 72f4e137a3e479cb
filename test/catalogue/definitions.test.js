import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { CATALOGUE, TUNING_OPTIONS } from "#src/catalogue/index.js";
import { REQUEST_SCHEMA } from "#src/library/request-schema.js";
import { exportHere, PROBLEMS } from "../formulas/support.js";
import { solveHere } from "../support/words.js";

const ROOT = new URL("../../", import.meta.url);
const read = (file) => readFileSync(new URL(file, ROOT), "utf8");

test("schema/request.schema.json is current", () => {
  assert.deepEqual(JSON.parse(read("schema/request.schema.json")), REQUEST_SCHEMA, "run `npm run schema`");
});

test("a problem's folder has the name of its definition in every room", () => {
  const folders = (room) => readdirSync(new URL(`src/${room}`, ROOT)).filter((name) => !name.endsWith(".ts"));
  const names = readdirSync(new URL("src/catalogue", ROOT)).flatMap(
    (file) => /^(?!index)(\w+)\.ts$/.exec(file)?.[1] ?? [],
  );
  for (const room of ["problems", "encodings", "check"]) {
    // The problems about words have much in common, as have those that merge states, and a suite has a certificate
    // without being solved.
    assert.deepEqual(
      folders(room).filter((name) => !names.includes(name)),
      [...({ check: ["suite"], problems: ["merging"] }[room] ?? []), "words"],
      room,
    );
  }
  for (const name of names) {
    assert.ok(read(`src/catalogue/${name}.ts`).includes(`import("../problems/${name}/index.js")`), name);
    assert.ok(existsSync(new URL(`src/check/${name}/index.ts`, ROOT)), name);
  }
});

for (const { kind, methods, options, prover, load } of CATALOGUE) {
  test(`${kind} offers the methods that it has, and AUTO takes its prover`, async () => {
    assert.deepEqual(Object.keys((await load()).methods).sort(), methods.toSorted());
    assert.equal((await solveHere({ [kind]: PROBLEMS[kind] }, { threads: 1 })).method, prover);
  });

  test(`${kind} warns of exactly the options that are not its own, and they change nothing`, async () => {
    const problem = { [kind]: PROBLEMS[kind] };
    const plain = await exportHere(problem, 4, "DIMACS");
    for (const option of TUNING_OPTIONS) {
      const isOwn = options.includes(option);
      const [first, ...others] = Object.keys(option.values);
      const { warnings } = await solveHere(problem, { [option.field]: first, threads: 1 });
      assert.equal(
        warnings.some((warning) => warning.includes(`option ${option.field} `)),
        !isOwn,
        option.field,
      );
      for (const value of isOwn ? [] : [first, ...others]) {
        const tuned = await exportHere(problem, 4, "DIMACS", { [option.field]: value });
        assert.deepEqual(tuned.bytes, plain.bytes, option.field);
        assert.match(tuned.warnings.at(-1), /was ignored/);
      }
    }
  });
}
