// Installs the package outside the checkout, in each way that users do, and asks it a question.
// It needs the registry and takes a while, so `npm run test:install` runs it, and `npm test` does not.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";
import { runExamples } from "../support/manual.js";
import { npmEnvironment as env } from "../support/programs.js";
import { startService, temporaryFolder } from "../support/service.js";
import { compile, writePrograms } from "./consumer.js";

const ROOT = new URL("../../", import.meta.url);
const CERNY = "2 4\n1 1 2 1 3 2 0 3\n";
const scratch = mkdtempSync(join(tmpdir(), "certomata-install-"));
after(() => rmSync(scratch, { recursive: true, force: true }));

function run(cwd, program, ...args) {
  return execFileSync(program, args, { cwd, env, input: CERNY, encoding: "utf8", stdio: "pipe", maxBuffer: 2 ** 26 });
}

function emptyProject() {
  const folder = mkdtempSync(join(scratch, "project-"));
  writeFileSync(join(folder, "package.json"), "{}");
  return folder;
}

const tarball = run(fileURLToPath(ROOT), "npm", "pack", "--pack-destination", scratch).trim().split("\n").at(-1);
const SOURCES = { "a tarball": `file:${join(scratch, tarball)}`, "a git URL": `git+${ROOT.href.slice(0, -1)}` };

for (const [name, source] of Object.entries(SOURCES)) {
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

  test(`from ${name}, globally`, () => {
    const prefix = join(emptyProject(), "prefix");
    mkdirSync(prefix);
    run(scratch, "npm", "install", "--global", "--prefix", prefix, source);
    assert.match(run(scratch, join(prefix, "bin/certomata"), "reset", "-"), /length 9/);
  });

  test(`from ${name}, by npx`, () => {
    assert.match(run(emptyProject(), "npx", "--yes", "--package", source, "certomata", "reset", "-"), /length 9/);
  });
}

test("TypeScript 5 finds the types with its defaults for CommonJS, and needs no other types", () => {
  const project = emptyProject();
  run(project, "npm", "install", SOURCES["a tarball"], "typescript@5.0");
  const tsc = join(project, "node_modules/.bin/tsc");
  const files = writePrograms(project);
  compile(tsc, project, "--module", "commonjs", "--types", " ", "--noEmit", ...files);
  compile(tsc, project, "--module", "node16", "--types", " ", "--noEmit", ...files);
});

test("jest and vitest, as they come, test a system under fake timers", () => {
  const project = emptyProject();
  run(project, "npm", "install", SOURCES["a tarball"], "jest@30", "jest-environment-jsdom@30", "vitest@4");
  cpSync(new URL("frameworks", import.meta.url), project, { recursive: true });
  for (const [framework, ...args] of [
    ["jest", "jest.test", "--json"],
    ["jest", "jest.test", "--json", '--config={"fakeTimers":{"enableGlobally":true}}'],
    ["jest", "jest.test", "--json", "--env=jsdom"],
    ["vitest", "run", "vitest.test", "--reporter=json"],
  ]) {
    const { numPassedTests, numFailedTests } = JSON.parse(run(project, `node_modules/.bin/${framework}`, ...args));
    assert.deepEqual([numPassedTests, numFailedTests], [2, 0]);
  }
});
