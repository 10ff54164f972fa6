// Tests the installed package against the command. .ci/check-web runs it in a folder of its own.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import test from "node:test";
import * as paretopack from "paretopack";

const { PARETOPACK: program, EXAMPLES: examples } = process.env;
const bytes = name => readFileSync(`${examples}/${name}`);
const comparable = answer => JSON.parse(JSON.stringify(answer, (key, value) => (["seconds", "instance", "file", "flags"].includes(key) ? undefined : value)));

for (const [command, file, flags] of [
  ["solve", "projects.csv", { capacity: 500000, rule: ["count <= 3", "cost >= 20% of the capacity"] }],
  ["solve", "players.csv", { capacity: "50", exact: true, "time-limit": 600 }],
  ["explain", "projects.csv", { capacity: "40%" }],
  ["top", "projects.csv", { capacity: 500000, plans: 1 }],
  ["curve", "projects.csv", { capacity: 100000 }],
  ["pack", "cuts.csv", { capacity: 6000, kerf: 3 }],
]) {
  test(`${command} ${file} answers as the command does`, async () => {
    const words = Object.entries(flags).flatMap(([name, value]) => [value].flat().map(one => `--${name}=${one}`));
    const lines = execFileSync(program, [command, `${examples}/${file}`, "--json", ...words], { encoding: "utf8", stdio: "pipe" }).trim().split("\n").map(line => JSON.parse(line));
    for (const content of [bytes(file), bytes(file).toString()]) {
      assert.deepEqual(comparable(await paretopack[command](content, flags)), comparable(["top", "curve"].includes(command) ? lines : lines[0]));
    }
  });
}

test("the bins may be text or bytes", async () => {
  for (const into of ["van,kg\nShort,5\nLong,10\n", Buffer.from("van,kg\nShort,5\nLong,10\n")]) {
    assert.equal((await paretopack.pack("parcel,kg,value\na,6,9\nb,5,7\nc,4,6\nd,20,50\n", { into })).value, 22);
  }
});

test("bad input rejects, and the next call works", async () => {
  await assert.rejects(paretopack.solve("no table"), Error);
  await assert.rejects(paretopack.solve(bytes("projects.csv"), { output: "plan.csv" }), /output/);
  await assert.rejects(paretopack.solve(7), TypeError);
  assert.equal((await createRequire(import.meta.url)("paretopack").solve("cost,value\n1.125,2\n", { capacity: 1.125, decimal: "point" })).value, 2);
  assert.equal(globalThis.Go, undefined);
});

test("a time limit and a signal each stop a search", async () => {
  let seed = 1n;
  const draw = () => (seed = (seed * 6364136223846793005n + 1442695040888963407n) % 2n ** 64n) >> 11n;
  const endless = `200 ${200n << 51n}\n` + Array.from({ length: 200 }, draw).map(weight => `${weight + draw() % 1000n} ${weight}\n`).join("");
  const both = await Promise.all([paretopack.solve(endless, { "time-limit": "200ms" }), paretopack.solve(endless, {}, { signal: AbortSignal.timeout(200) })]);
  assert.deepEqual(both.map(plan => plan.status), ["time_limit", "interrupted"]);
});
