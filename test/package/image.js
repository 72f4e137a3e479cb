// Each in a clean copy: the Dockerfile's own commands under its Node.js, and the README's under npm 10, which Node.js
// 20 ships. It needs the registry and takes a while, so `npm run test:install` runs it, and `npm test` does not.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdirSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { freePort } from "../support/postgres.js";
import { npmEnvironment } from "../support/programs.js";
import { CERNY_4, eventually, temporaryFolder } from "../support/service.js";

const ROOT = fileURLToPath(new URL("../../", import.meta.url));
const read = (file) => readFileSync(join(ROOT, file), "utf8");
const shell = (cwd, command, env) => execFileSync("sh", ["-c", command], { cwd, env, encoding: "utf8", stdio: "pipe" });
const FILES = shell(ROOT, "git ls-files --cached --others --exclude-standard")
  .trim()
  .split("\n")
  .filter((file) => existsSync(join(ROOT, file)));

function environmentWith(...packages) {
  const tools = temporaryFolder();
  execFileSync("npm", ["install", "--prefix", tools, ...packages], { env: npmEnvironment });
  return { ...npmEnvironment, PATH: join(tools, "node_modules/.bin") + delimiter + process.env.PATH };
}

function copy(files, folder) {
  for (const file of files) cpSync(join(ROOT, file), join(folder, file));
}

/** Runs a command that serves, and solves with each of our own and the bundled solver. */
async function servesAndSolves(t, cwd, command, env) {
  const port = await freePort();
  const settings = { CERTOMATA_PORT: `${port}`, CERTOMATA_HOST: "127.0.0.1", CERTOMATA_DATA: temporaryFolder() };
  const server = spawn("sh", ["-c", command], {
    cwd,
    env: { ...env, ...settings },
    detached: true,
    stdio: ["ignore", "pipe", "ignore"],
  });
  t.after(() => process.kill(-server.pid, "SIGKILL"));
  const served = new Promise((resolve) =>
    server.stdout.on("data", (text) => `${text}`.includes("is serving") && resolve(true)),
  );
  assert.equal(await Promise.race([served, once(server, "exit")]), true);
  const url = `http://127.0.0.1:${port}`;
  await eventually("it is ready", async () => (await fetch(`${url}/readyz`)).ok);
  assert.match(await (await fetch(url)).text(), /workbench\.js/);
  for (const backend of ["auto", "z3"]) {
    const query = `{ resetWord(input: { automaton: { text: ${JSON.stringify(CERNY_4)} } }, options: { backend: "${backend}" }) { lowerBound } }`;
    const response = await fetch(`${url}/graphql`, {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify({ query }),
    });
    assert.deepEqual(await response.json(), { data: { resetWord: { lowerBound: 9 } } });
  }
}

test("the image's steps give a server that solves", async (t) => {
  const [, version] = /^FROM node:(\d+)/.exec(read("Dockerfile"));
  const env = environmentWith(`node@${version}`, "npm@11");
  assert.ok(shell(ROOT, "node --version", env).startsWith(`v${version}.`));
  const [, build, image] = read("Dockerfile")
    .replaceAll("\\\n", "")
    .split(/^FROM .*$/m);
  const ignored = read(".dockerignore")
    .trim()
    .split("\n")
    .map((pattern) => pattern.replace("**/", ""));
  const context = FILES.filter((file) => !ignored.includes(file.split("/")[0]));
  const folder = temporaryFolder();
  for (const [, instruction, rest] of build.matchAll(/^([A-Z]+) (.*)$/gm)) {
    if (instruction === "RUN") shell(folder, rest, env);
    else if (instruction === "COPY") copy(rest === ". ." ? context : rest.split(" ").slice(0, -1), folder);
    else assert.equal(instruction, "WORKDIR");
  }

  const [, from, to] = /^COPY --from=build (\S+) (\S+)$/m.exec(image);
  const root = temporaryFolder();
  mkdirSync(join(root, "opt"));
  shell(root, `mv ${from.replace(/^WORKDIR (.*)$/m.exec(build)[1], folder)} .${to}`);
  assert.ok(!existsSync(join(root, to, "node_modules/typescript")));
  const [entry, command] = ["ENTRYPOINT", "CMD"].map((name) =>
    JSON.parse(new RegExp(`^${name} (.*)$`, "m").exec(image)[1]),
  );
  const words = [...entry.slice(entry.indexOf("--") + 1), ...command].map((word) => word.replace(to, join(root, to)));
  await servesAndSolves(t, root, words.join(" "), { ...env, NODE_ENV: "production" });
});

test("the README's first command installs and serves", async (t) => {
  const folder = temporaryFolder();
  copy(FILES, folder);
  const env = environmentWith("npm@10");
  assert.match(shell(folder, "npm --version", env), /^10\./);
  await servesAndSolves(t, folder, /^npm ci && npm start/m.exec(read("README.md"))[0], env);
});
