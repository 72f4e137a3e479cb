// TypeScript lets a CommonJS program import only those declarations that lie in a CommonJS package, so they get one.
import { cpSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const COMPILED = join("dist", "src");
const OUTPUT = join("dist", "commonjs-types");

const declarations = readdirSync(COMPILED, { recursive: true }).filter((file) => file.endsWith(".d.ts"));
for (const file of declarations) cpSync(join(COMPILED, file), join(OUTPUT, file));
writeFileSync(join(OUTPUT, "package.json"), '{ "type": "commonjs" }\n');
