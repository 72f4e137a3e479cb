// Compiles each **/assembly/index.ts into kernels.wasm in the folder above it, with the options of the nearest
// asconfig.json.
import { existsSync, readdirSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import asc from "assemblyscript/asc";

const ENTRY = join(sep, "assembly", "index.ts");
const files = ["src", "adapters"].flatMap((top) =>
  readdirSync(top, { recursive: true }).map((name) => join(top, name)),
);

for (const file of files.filter((name) => name.endsWith(ENTRY))) {
  if (process.argv.length > 2 && !file.includes(process.argv[2])) continue;
  const output = join("dist", dirname(dirname(file)), "kernels.wasm");
  const config = [join(dirname(file), "asconfig.json"), "asconfig.json"].find((path) => existsSync(path));
  const { error } = await asc.main([file, "--outFile", output, "--config", config], { stderr: process.stderr });
  if (error) process.exit(1);
}
