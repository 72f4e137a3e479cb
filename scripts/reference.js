// The tables of the manual that come from the code. Each stands between `<!-- generated: NAME -->` and `<!-- end -->`.
import { readdirSync, readFileSync } from "node:fs";
import * as library from "certomata";
import { createSchema } from "#src/api/schema.js";
import { CATALOGUE, TUNING_OPTIONS } from "#src/catalogue/index.js";
import { sentence } from "#src/catalogue/parts/choices.js";
import { createProgram } from "#src/cli/commands/index.js";
import { fieldFlags } from "#src/cli/flags/fields.js";
import { SIZE_LIMITS } from "#src/model/size-limits.js";

const ROOT = new URL("../", import.meta.url);
const code = (text) => `\`${text}\``;
const codes = (texts) => texts.map(code).join(", ");
const cell = (text) => sentence(text.replace(/\.$/, "")).slice(0, -1).replaceAll("|", "\\|");
const firstSentence = (text) => text.split(/(?<=\.)\s/)[0];
const table = (titles, rows) =>
  [titles, titles.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
const commandAt = (path) =>
  path.reduce((parent, name) => parent.commands.find((child) => child.name() === name), createProgram());

/** Problems with the same input share a section. */
function problems() {
  const sections = [...new Set(CATALOGUE.map(({ input }) => input))].map((input) => {
    const sharing = CATALOGUE.filter((definition) => definition.input === input);
    const flags = new Map(fieldFlags(sharing[0]).map(({ field, option }) => [field, code(option.long)]));
    const uses = sharing.map(
      ({ kind, command, summary, methods }) =>
        `- ${code(kind)}, or ${code(`certomata ${command}`)}, finds ${summary}. Methods: ${codes(methods)}.`,
    );
    const rows = Object.entries(input.fields).map(([name, field], at) => {
      const values = field.choice ? `: ${codes(Object.keys(field.choice.values))}` : "";
      return [code(name), at === 0 ? "The file" : flags.get(field), cell(field.description) + values];
    });
    const title = sharing.length > 1 ? "Homing and distinguishing" : sharing[0].title;
    return `## ${title}\n\n${uses.join("\n")}\n\n${table(["Input", "Flag", "Meaning"], rows)}`;
  });
  return sections.join("\n\n");
}

function options() {
  const rows = TUNING_OPTIONS.map((option) => [
    code(option.field),
    codes(CATALOGUE.filter((problem) => problem.options.includes(option)).map(({ command }) => command)),
    codes(Object.keys(option.values)),
  ]);
  return table(["Option", "Commands", "Values"], rows);
}

/** Those of one command, less the ones that belong to the problem that it names. */
function flags(...path) {
  const others =
    path.length > 1
      ? fieldFlags(CATALOGUE.find(({ command }) => command === path[1])).map(({ option }) => option.long)
      : [];
  const rows = commandAt(path)
    .options.filter(({ hidden, long }) => !hidden && !others.includes(long))
    .map(({ flags, description, argChoices }) => [
      code(flags),
      cell(description) + (argChoices ? `: ${codes(argChoices)}` : ""),
    ]);
  return table(["Flag", "Meaning"], rows);
}

function commands(title, ...path) {
  return table(
    [title, "Meaning"],
    commandAt(path).commands.map((command) => [code(command.name()), cell(command.description())]),
  );
}

/** The problems have a page of their own. */
const isProblem = (name) => CATALOGUE.some(({ kind }) => kind === name);

function operations() {
  const schema = createSchema();
  const fields = [schema.getQueryType(), schema.getMutationType(), schema.getSubscriptionType()].flatMap((type) =>
    Object.values(type.getFields())
      .sort((one, other) => one.name.localeCompare(other.name, "en"))
      .map((field) => [field, type.name]),
  );
  const rows = fields
    .filter(([{ name }]) => !isProblem(name))
    .map(([{ name, description }, type]) => [code(name), type, cell(firstSentence(description))]);
  return table(["Field", "Of", "Meaning"], rows);
}

function functions() {
  const folder = new URL("src/library/", ROOT);
  const source = readdirSync(folder, { recursive: true })
    .filter((file) => file.endsWith(".ts"))
    .sort()
    .map((file) => readFileSync(new URL(file, folder), "utf8"))
    .join("");
  const documented = source.matchAll(
    /\/\*\*\n((?:(?!\*\/)[\s\S])*?) \*\n(?:(?!\*\/)[\s\S])*\*\/\nexport (?:async )?function (\w+)/g,
  );
  const rows = [...documented]
    .filter(([, , name]) => Object.hasOwn(library, name) && !isProblem(name))
    .map(([, comment, name]) => [code(name), cell(firstSentence(comment.replace(/\s*\n? \* /g, " ").trim()))]);
  return table(["Function", "Meaning"], rows);
}

function bundled() {
  const notices = readFileSync(new URL("dist/workbench/assets/licenses.txt", ROOT), "utf8");
  const byLicence = new Map();
  for (const [, name, licence] of notices.matchAll(/^([@\w./-]+) \d+\.\d+\S* \((.*)\)$/gm))
    byLicence.set(licence, new Set(byLicence.get(licence)).add(name));
  return table(
    ["Licence", "Packages"],
    [...byLicence].sort().map(([licence, names]) => [licence, codes([...names])]),
  );
}

const TABLES = {
  bundled,
  problems,
  options,
  flags,
  operations,
  functions,
  commands: () => commands("Command"),
  generators: () => commands("Kind", "generate"),
  sizes: () =>
    table(
      ["What", "At most"],
      Object.entries(SIZE_LIMITS).map(([what, most]) => [cell(what), most.toLocaleString("en")]),
    ),
};

/** Each page of the manual, with its text as it should be. */
export function referencePages() {
  const pages = readdirSync(new URL("docs", ROOT), { recursive: true }).filter((page) => page.endsWith(".md"));
  return ["NOTICE.md", ...pages.map((page) => `docs/${page}`)].map((page) => {
    const file = new URL(page, ROOT);
    const text = readFileSync(file, "utf8").replace(
      /(<!-- generated: (.*?) -->\n).*?(?=<!-- end -->)/gs,
      (_, opening, words) => {
        const [name, ...path] = words.split(" ");
        return `${opening}\n${TABLES[name](...path)}\n\n`;
      },
    );
    return { file, text };
  });
}
