import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { Ajv } from "ajv";
import { schemaViolation } from "#src/model/json-schema.js";
import { temporaryFolder } from "../support/service.js";

const ROOT = fileURLToPath(new URL("../../", import.meta.url));

test("the linter refuses source without a return type, with any, or with a non-null assertion", () => {
  const folder = temporaryFolder();
  mkdirSync(join(folder, "src"));
  copyFileSync(join(ROOT, "biome.json"), join(folder, "biome.json"));
  writeFileSync(join(folder, "src/loose.ts"), "export function first(list: any[]) {\n  return list.at(0)!;\n}\n");
  const args = ["lint", "--error-on-warnings", "--vcs-enabled=false", "src"];
  const { status, stderr } = spawnSync(join(ROOT, "node_modules/.bin/biome"), args, { cwd: folder, encoding: "utf8" });
  assert.equal(status, 1);
  for (const rule of [/useExplicitReturnType/, /noExplicitAny/, /noNonNullAssertion/]) assert.match(stderr, rule);
});

for (const file of readdirSync(join(ROOT, "schema")).filter((name) => name.endsWith(".schema.json"))) {
  test(`schema/${file} is a valid JSON Schema, named after its file`, () => {
    const schema = JSON.parse(readFileSync(join(ROOT, "schema", file), "utf8"));
    const ajv = new Ajv();
    assert.ok(ajv.validateSchema(schema), ajv.errorsText());
    assert.equal(schema.$id, file);
    assert.doesNotThrow(() => schemaViolation(file.replace(".schema.json", ""), {}));
  });
}
