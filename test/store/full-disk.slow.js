// A real full disk: a small file system in memory, which takes the right to mount.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import {
  appendFileSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statfsSync,
  statSync,
  truncateSync,
} from "node:fs";
import { join } from "node:path";
import { describe, test } from "node:test";
import { sql } from "kysely";
import Sqlite from "libsql";
import { contentOf } from "#src/store/content.js";
import { saveDocument } from "#src/store/documents.js";
import { needs } from "../support/programs.js";
import { CERNY_4, certomata, eventually, hardAutomaton, startService, temporaryFolder } from "../support/service.js";
import { openTestStore } from "../support/store.js";

const sudo = process.env.CI && process.getuid() !== 0 ? ["sudo", "-n"] : [];
const run = (...command) => spawnSync([...sudo, ...command][0], [...sudo, ...command].slice(1)).status === 0;
const mount = (folder) => run("mount", "-t", "tmpfs", "-o", "size=16m", "tmpfs", folder);

function needsMounting() {
  const folder = temporaryFolder();
  if (mount(folder) && run("umount", folder)) return {};
  if (process.env.CI) throw new Error("a file system cannot be mounted, and CI may skip nothing");
  return { skip: "mounting a file system needs root" };
}

function smallDisk(t) {
  const folder = temporaryFolder();
  assert.ok(mount(folder));
  t.after(() => run("umount", "--lazy", folder));
  const ballast = join(folder, "ballast");
  return {
    folder,
    fill(left = 0) {
      const { bavail, bsize } = statfsSync(folder);
      assert.throws(() => appendFileSync(ballast, Buffer.alloc(bavail * bsize + 2 ** 20)), { code: "ENOSPC" });
      truncateSync(ballast, statSync(ballast).size - left);
    },
    empty: () => rmSync(ballast),
  };
}

/** In a file of format 1, which cannot shrink by itself, and with the log that a server leaves behind. */
async function storeDownloads(t, data) {
  new Sqlite(join(data, "store.sqlite")).exec(readFileSync(new URL("format-1.sql", import.meta.url), "utf8"));
  const store = await openTestStore(t, { data });
  for (let count = 0; count < 6; count++)
    await saveDocument(store, contentOf(randomBytes(2 ** 20)), { role: "download", file_name: "a" });
  return store;
}

async function assertUsable(service) {
  assert.equal((await fetch(new URL("/readyz", service.url))).status, 200);
  const save = "mutation($text: String) { saveAutomaton(input: { text: $text }) { states } }";
  assert.equal((await service.ask(save, { text: hardAutomaton(2000) })).states.length, 2000);
}

describe("a full disk", needsMounting(), () => {
  for (const [which, inlineCertificateMb] of [
    ["a small", 32],
    ["a large", 0],
  ]) {
    test(`fails /readyz and is named, and a job with ${which} certificate waits for room`, async (t) => {
      const disk = smallDisk(t);
      const service = await startService({ inlineCertificateMb }, disk.folder);
      t.after(() => service.stop("SIGKILL"));
      const get = (path) => fetch(new URL(path, service.url));
      const submit = `mutation($text: String) {
        submitJob(problem: { resetWord: { automaton: { text: $text } } }, options: { threads: 1 }) { id } }`;
      const { id } = await service.ask(submit, { text: hardAutomaton(290) });
      const job = () => service.ask(`{ job(id: "${id}") { state attempts result { certificate { proves url } } } }`);
      await eventually("it runs", async () => (await job()).state === "RUNNING");
      disk.fill();
      const unready = await get("/readyz");
      assert.deepEqual([unready.status, /disk is full/.test((await unready.json()).cause)], [503, true]);
      const save = "mutation($text: String) { saveAutomaton(input: { text: $text }) { id } }";
      await assert.rejects(service.ask(save, { text: hardAutomaton(2000) }), {
        code: "STORE_UNAVAILABLE",
        message: /disk is full/,
      });
      if (inlineCertificateMb > 0) {
        assert.equal((await service.resetWord(CERNY_4)).status, "OPTIMAL");
        await eventually("its certificate is refused", () => service.log().includes("refused a certificate"));
      } else {
        const { warnings } = await service.ask(
          "query($text: String) { resetWord(input: { automaton: { text: $text } }) { warnings } }",
          { text: hardAutomaton(290) },
        );
        assert.match(warnings[0], /disk is full/);
      }
      disk.empty();
      const { attempts, result } = await eventually("it is done", () =>
        job().then((now) => now.state === "DONE" && now),
      );
      assert.deepEqual([attempts, result.certificate.proves.length, (await get("/readyz")).status], [1, 2, 200]);
      assert.equal((await (await get(result.certificate.url)).json()).claim.status, "OPTIMAL");
      assert.match(await (await get("/metrics")).text(), /^certomata_solve_seconds_count.* 2$/m);
    });
  }

  test("does not come of downloads, whatever their limit", async (t) => {
    const service = await startService({}, smallDisk(t).folder);
    t.after(() => service.stop("SIGKILL"));
    for (let seed = 0; seed < 40; seed++)
      await service.ask(`{ generate(input: { kind: DFA, states: 8000, seed: ${seed} }) { url } }`);
    await assertUsable(service);
  });

  test("that an earlier release filled with downloads is freed at the start", async (t) => {
    const disk = smallDisk(t);
    const store = await storeDownloads(t, disk.folder);
    await sql`pragma wal_checkpoint = passive`.execute(store.db);
    // What is left takes the configuration file.
    disk.fill(4096);
    const service = await startService({}, disk.folder);
    t.after(() => service.stop("SIGKILL"));
    assert.ok(statSync(join(disk.folder, "store.sqlite")).size < 2 ** 20);
    await assertUsable(service);
  });

  test("on which SQLite cannot even delete is freed once it has 5 MB", async (t) => {
    const disk = smallDisk(t);
    const spare = join(disk.folder, "spare");
    appendFileSync(spare, Buffer.alloc(5 * 2 ** 20));
    await storeDownloads(t, disk.folder);
    disk.fill(4096);
    const service = await startService({}, disk.folder);
    t.after(() => service.stop("SIGKILL"));
    await eventually("it asks for room", () => service.log().includes("free 5 MB"));
    rmSync(spare);
    await assertUsable(service);
    assert.ok(statSync(join(disk.folder, "store.sqlite")).size < 2 ** 20);
  });

  test("is not blamed on CaDiCaL, whose answer stands", needs("cadical"), (t) => {
    const disk = smallDisk(t);
    const solve = () =>
      certomata(["reset", "-", "--backend", "cadical", "--json"], {
        input: hardAutomaton(40),
        env: { ...process.env, TMPDIR: disk.folder },
      });
    const { lowerBound } = JSON.parse(solve().stdout);
    // Room for the formula, and not for its proof as well.
    const { stdout: formula } = certomata(["export", "reset", "-", "--bound", `${lowerBound}`, "--to", "dimacs"], {
      input: hardAutomaton(40),
    });
    disk.fill(formula.length + 8192);
    const { status, certificate, warnings } = JSON.parse(solve().stdout);
    assert.deepEqual([status, certificate.proves], ["OPTIMAL", ["WITNESS"]]);
    assert.match(warnings[0], /disk was full/);
    disk.fill();
    assert.match(solve().stderr, /^certomata: the disk is full/);
  });

  test("a certificate is written to a file that is itself mounted", (t) => {
    const [source, target] = [0, 1].map(() => join(temporaryFolder(), "proof.json"));
    for (const file of [source, target]) appendFileSync(file, "");
    assert.ok(run("mount", "--bind", source, target));
    t.after(() => run("umount", target));
    assert.equal(certomata(["reset", "-", "--certificate", target], { input: CERNY_4 }).status, 0);
    assert.equal(certomata(["check", source]).status, 0);
  });

  test("leaves no half of a certificate file, and the answer is printed", (t) => {
    const disk = smallDisk(t);
    const folder = join(disk.folder, "out");
    mkdirSync(folder);
    disk.fill(4096);
    for (const CERTOMATA_INLINE_CERTIFICATE_MB of ["32", "0"]) {
      const settings = { input: hardAutomaton(150), env: { ...process.env, CERTOMATA_INLINE_CERTIFICATE_MB } };
      const { status, stdout, stderr } = certomata(
        ["reset", "-", "--certificate", join(folder, "proof.json")],
        settings,
      );
      assert.match(stdout, /^Shortest reset word/);
      assert.match(stderr, /certomata: .*no space/);
      assert.deepEqual([status > 1, readdirSync(folder)], [true, []]);
    }
  });
});
