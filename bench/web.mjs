// Times the WebAssembly build beside the native one, on one thread each, and checks that their
// optima agree. Give it the folder that scripts/build-web wrote, and the command:
//
//   node bench/web.mjs DIR PARETOPACK
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";

const [folder, program] = process.argv.slice(2);
const stage = fs.mkdtempSync(path.join(os.tmpdir(), "paretopack-bench-"));
execFileSync("tar", ["-xzf", path.join(folder, fs.readdirSync(folder).find(name => name.endsWith(".tgz"))), "-C", stage]);
const { solve, pack } = await import(pathToFileURL(path.join(stage, "package/index.js")).href);
fs.rmSync(stage, { recursive: true });

let seed = 1;
const draw = most => 1 + (seed = seed * 48271 % 2147483647) % most;
const table = (rows, header, row) => [header, ...Array.from({ length: rows }, (_, i) => `item ${i},${row().join()}`), ""].join("\n");
const near = weight => [weight, weight + 10000];

console.log("| Problem | Native, ms | WebAssembly, ms | Ratio |\n|---|--:|--:|--:|");
for (const [title, command, text, flags] of [
  ["100,000 unrelated items", "solve", table(100000, "name,weight,value", () => [draw(1e6), draw(1e6)]), { capacity: "40%" }],
  ["5,000 strongly correlated items", "solve", table(5000, "name,weight,value", () => near(draw(1e5))), { capacity: "40%" }],
  ["An exact sum of 36 amounts", "solve", table(36, "name,amount", () => [draw(1e9)]), { capacity: 8e9, exact: true }],
  ["200 items, 4 budgets", "solve", table(200, "name,weight,value,a,b,c", () => [1, 2, 3, 4, 5].map(() => draw(1000))),
    { capacity: "40%", weight: "weight", value: "value", rule: ["a <= 35%", "b <= 35%", "c <= 35%"] }],
  ["200 pieces into bars", "pack", table(200, "name,length", () => [200 + draw(500)]), { capacity: 1000 }],
]) {
  const all = { ...flags, threads: 1, "time-limit": "2s" };
  const words = Object.entries(all).flatMap(([name, value]) => [value].flat().map(one => `--${name}=${one}`));
  const native = () => {
    try {
      return JSON.parse(execFileSync(program, [command, "-", "--json", ...words], { input: text, stdio: "pipe", maxBuffer: 1 << 28 }));
    } catch (error) {
      return JSON.parse(error.stdout); // a limit, or no plan
    }
  };
  const best = async run => [await run(), await run(), await run()].sort((a, b) => a.seconds - b.seconds)[0];
  const [a, b] = [await best(native), await best(() => ({ solve, pack })[command](text, all))];
  const proved = [a, b].every(({ status }) => status === "optimal" || status === "infeasible");
  if (proved && a.value !== b.value) throw new Error(`${title}: the optima differ`);
  console.log(`| ${title} | ${(1000 * a.seconds).toFixed(1)} | ${(1000 * b.seconds).toFixed(1)} | ${proved ? (b.seconds / a.seconds).toFixed(1) : `${a.status}, ${b.status}`} |`);
}
