// Installs the package outside the checkout, in each way that users do, and asks it a question.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { runExamples } from "../support/manual.js";
import { npmEnvironment as env } from "../support/programs.js";
import { startService, temporaryFolder } from "../support/service.js";

export const ROOT = new URL("../../", import.meta.url);
const CERNY = "2 4\n1 1 2 1 3 2 0 3\n";
export const scratch = mkdtempSync(join(tmpdir(), "certomata-install-"));
after(() => rmSync(scratch, { recursive: true, force: true }));

export function run(cwd, program, ...args) {
  return execFileSync(program, args, { cwd, env, input: CERNY, encoding: "utf8", stdio: "pipe", maxBuffer: 2 ** 26 });
}

export function emptyProject() {
  const folder = mkdtempSync(join(scratch, "project-"));
  writeFileSync(join(folder, "package.json"), "{}");
  return folder;
}

export function testGlobalInstall(name, source) {
  test(`from ${name}, globally`, () => {
    const prefix = join(emptyProject(), "prefix");
    mkdirSync(prefix);
    run(scratch, "npm", "install", "--global", "--prefix", prefix, source);
    assert.match(run(scratch, join(prefix, "bin/certomata"), "reset", "-"), /length 9/);
  });
}

export function testInstalls(name, source) {
  test(`from ${name}, as a dependency`, async (t) => {
    const project = emptyProject();
    run(project, "npm", "install", source);
    assert.match(run(project, "node_modules/.bin/certomata", "reset", "-", "--backend", "internal"), /length 9/);
    const script = `import { resetWord } from "certomata";
      console.log((await resetWord({ automaton: { text: ${JSON.stringify(CERNY)} } })).status);`;
    assert.equal(run(project, process.execPath, "--input-type=module", "--eval", script), "OPTIMAL\n");

    const root = join(project, "node_modules/certomata");
    const service = await startService({}, temporaryFolder(), join(root, "dist/src/cli/main.cjs"));
    t.after(() => service.stop());
    await runExamples(root, "README.md", service);
    for (const page of ["/", "/graphiql"]) assert.equal((await fetch(new URL(page, service.url))).status, 200);
  });

  testGlobalInstall(name, source);

  test(`from ${name}, by npx`, () => {
    assert.match(run(emptyProject(), "npx", "--yes", "--package", source, "certomata", "reset", "-"), /length 9/);
  });
}
