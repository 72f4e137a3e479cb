import assert from "node:assert/strict";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { createProgram } from "#src/cli/commands/index.js";
import { certomata, temporaryFolder } from "../support/service.js";

const cwd = fileURLToPath(new URL("../../", import.meta.url));
const help = certomata(["--help"]).stdout;

test("the help lists every command in a group, with an example that works", () => {
  const env = { ...process.env, XDG_DATA_HOME: temporaryFolder() };
  const examples = Array.from(help.matchAll(/\$ certomata (.*)/g), ([, line]) =>
    line.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', "")),
  );
  assert.deepEqual(
    examples.map(([name]) => name).sort(),
    createProgram()
      .commands.map((command) => command.name())
      .sort(),
  );
  assert.doesNotMatch(help, /^Commands:/m);
  for (const example of examples.filter(([name]) => name !== "serve" && name !== "worker")) {
    const { status, stdout, stderr } = certomata(example, { cwd, env });
    const expected = example[0] === "diff" ? 1 : 0;
    assert.ok(status === expected && stdout && !stderr.includes("warning"), `${example.join(" ")}: ${stderr}`);
  }
});

test("another problem's option is left out of the help, and is taken with a warning", () => {
  assert.doesNotMatch(certomata(["reset", "--help"]).stdout, /--acceptor|rpni/);
  const { status, stderr } = certomata(["reset", "examples/cerny-4.table", "--acceptor", "prefix-tree"], { cwd });
  assert.equal(status, 0);
  assert.match(stderr, /^warning: .*--acceptor.* was ignored/);
  assert.match(
    certomata(["reset", "examples/cerny-4.table", "--method", "rpni"], { cwd }).stderr,
    /no method RPNI: it has SEARCH/,
  );
});

test("an error names the flag as it is spelled", () => {
  const { stderr } = certomata(["separate", "examples/three-valued.dot", "--rejecting", "nine"], { cwd });
  assert.match(stderr, /^certomata: --rejecting: the automaton has no state "nine"/);
});

test("an answer that its format cannot hold is reported on stderr", () => {
  const { status, stdout, stderr } = certomata(["identify", "-", "--to", "table"], { input: "a; a; b\nx; y; x\n" });
  assert.deepEqual([status, stdout], [2, ""]);
  assert.match(stderr, /^Smallest machine: [\s\S]*TABLE cannot hold a partial automaton/);
});

test("compare warns of a contender's option that is another problem's", () => {
  const env = { ...process.env, XDG_DATA_HOME: temporaryFolder() };
  const args = ["compare", "reset", "examples/cerny-4.table", "--contender", "acceptor=prefix-tree,name=mine"];
  assert.match(certomata(args, { cwd, env }).stderr, /^warning: mine: The option acceptor/);
});
