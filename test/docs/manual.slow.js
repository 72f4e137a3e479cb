import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { after, before, test } from "node:test";
import { fileURLToPath } from "node:url";
import { examplesOf, runExamples } from "../support/manual.js";
import { needs } from "../support/programs.js";
import { startService } from "../support/service.js";

const ROOT = fileURLToPath(new URL("../../", import.meta.url));
const PAGES = ["README.md", ...readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`)].filter((page) =>
  page.endsWith(".md"),
);
const PROGRAMS = /\b(curl|jq|cadical|depqbf|berkeley-abc)\b/g;
const read = (page) => readFileSync(join(ROOT, page), "utf8");

let service;
before(async () => {
  service = await startService();
});
after(() => service.stop());

for (const page of PAGES) {
  const examples = examplesOf(join(ROOT, page));
  if (examples.length === 0) continue;
  const programs = new Set(examples.flatMap(({ code }) => code.match(PROGRAMS) ?? []));
  const missing = [...programs].map((program) => needs(program)).find(({ skip }) => skip);
  test(`the examples of ${page} run`, missing ?? {}, () => runExamples(ROOT, page, service));
}

test("every link leads to a file and a heading that exist", () => {
  const anchorOf = (heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-");
  for (const page of PAGES) {
    for (const [link, path, anchor] of read(page).matchAll(/\]\((?!http)([\w./-]*(?:\.\w+|\/))?(?:#([\w-]+))?\)/g)) {
      const target = path ? join(dirname(page), path) : page;
      assert.ok(existsSync(join(ROOT, target)), `${page}: ${link}`);
      if (!anchor) continue;
      const anchors = [...read(target).matchAll(/^#+ (.*)/gm)].map(([, heading]) => anchorOf(heading));
      assert.ok(anchors.includes(anchor), `${page}: ${link}`);
    }
  }
});
