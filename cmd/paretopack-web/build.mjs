// Writes the single HTML file and the npm package into a folder. scripts/build-web runs it.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";

const here = path.dirname(fileURLToPath(import.meta.url));
const root = path.join(here, "../..");
const web = path.join(root, "internal/command/page/web");
const view = path.join(root, "internal/present/view");
const maxBytes = 10_000_000;

const read = (...parts) => fs.readFileSync(path.join(...parts), "utf8").replaceAll("\r\n", "\n");
const run = (program, args, options) => execFileSync(program, args, { cwd: root, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"], ...options }).trim();

/** Returns the module built.js, which holds the solver and Go's loader. */
function builtModule(stage) {
  const wasm = path.join(stage, "solver.wasm");
  run("go", ["build", "-trimpath", "-ldflags=-s -w", "-o", wasm, "./cmd/paretopack-web"], { env: { ...process.env, GOOS: "js", GOARCH: "wasm", CGO_ENABLED: "0" } });
  return `export const packed = "${gzipSync(fs.readFileSync(wasm), { level: 9 }).toString("base64")}";
export function loader(globalThis, setTimeout) {
${read(run("go", ["env", "GOROOT"]), "lib/wasm/wasm_exec.js")}
const { fs } = globalThis;
return new globalThis.Go();
}
`;
}

/**
 * Joins a module and all that it imports into statements that leave its exports in `entry`.
 * It knows only the forms of import and export that our scripts use, and refuses the others.
 */
function bundle(entry, built) {
  const [names, parts] = [new Map(), []];
  function add(file) {
    if (names.get(file) === null) throw new Error(`${file} imports itself`);
    if (names.has(file)) return names.get(file);
    names.set(file, null);
    const exported = [];
    const body = (path.basename(file) === "built.js" ? built : read(file))
      .replace(/^import (?:(\{[\w, ]+\}) from )?"(.+)";$/gm, (_, taken, from) => {
        const name = add(from.startsWith("../view/") ? path.join(view, path.basename(from)) : path.join(path.dirname(file), from));
        return taken ? `const ${taken} = ${name};` : "";
      })
      .replace(/^export ((?:const|class|(?:async )?function\*?) (\w+))/gm, (_, declaration, name) => exported.push(name) && declaration);
    if (/^(import|export) /m.test(body)) throw new Error(`${file} has an import or an export that cannot be bundled`);
    names.set(file, `module${parts.length}`);
    parts.push(`const module${parts.length} = (() => {\n${body}\nreturn { ${exported.join(", ")} };\n})();`);
    return names.get(file);
  }
  const name = add(entry);
  return `"use strict";\n${parts.join("\n")}\nconst entry = ${name};\n`;
}

function singleFile(built, notices) {
  const script = `(() => {\n${bundle(path.join(web, "main.js"))}})();`;
  const worker = bundle(path.join(here, "worker.js"), built);
  const style = read(view, "theme.css") + read(web, "page.css");
  if (/<\/script|<!--/i.test(script + worker) || notices.includes("-->")) throw new Error("a script would end its element early");
  const hash = text => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
  const policy = `default-src 'none'; script-src ${hash(script)} 'wasm-unsafe-eval'; worker-src blob:; style-src ${hash(style)}; img-src data:; ` +
    "base-uri 'none'; form-action 'none'; require-trusted-types-for 'script'; trusted-types chart solver";
  return read(web, "index.html")
    .replaceAll("/web/icon.svg", "data:image/svg+xml;base64," + Buffer.from(read(web, "icon.svg")).toString("base64"))
    .replace(/<link rel="stylesheet".*<\/script>/s, () => `<meta http-equiv="Content-Security-Policy" content="${policy}">\n<style>${style}</style>`)
    .replace("</body>", () => `<script id="solver" type="text/plain">${worker}</script>\n<script>${script}</script>\n<!--\n${notices}-->\n</body>`);
}

/** Returns the licences of all that is built in, which ask to travel with it. */
function licences() {
  const listed = run("go", ["list", "-deps", "-f", "{{with .Module}}{{.Path}}\t{{.Dir}}{{end}}", "./cmd/paretopack-web"], { env: { ...process.env, GOOS: "js", GOARCH: "wasm" } });
  const modules = [...new Set(listed.split("\n").filter(Boolean))].map(line => line.split("\t")).reverse();
  return [...modules, ["Go", run("go", ["env", "GOROOT"])]].flatMap(([name, folder]) =>
    fs.readdirSync(folder).filter(file => /^LICEN[CS]E/i.test(file)).map(file => `${name}\n\n${read(folder, file)}`)).join("\n\n");
}

/** Returns the release's number, or else one that names the commit. */
function version() {
  try {
    const described = run("git", ["describe", "--tags", "--always"], { stdio: "pipe" });
    return /^v\d+\.\d+\.\d+/.test(described) ? described.slice(1) : `0.0.0-g${run("git", ["rev-parse", "--short", "HEAD"])}`;
  } catch {
    return "0.0.0"; // the source came without git
  }
}

function npmPackage(built, notices, stage, out) {
  const folder = path.join(stage, "package");
  fs.cpSync(path.join(here, "npm"), folder, { recursive: true });
  const code = bundle(path.join(here, "package.js"), built);
  fs.writeFileSync(path.join(folder, "index.js"), code + "export const { solve, explain, top, curve, pack } = entry;\n");
  fs.copyFileSync(path.join(folder, "index.d.ts"), path.join(folder, "index.d.cts"));
  fs.writeFileSync(path.join(folder, "LICENSE"), notices);
  fs.writeFileSync(path.join(folder, "package.json"), JSON.stringify({ ...JSON.parse(read(folder, "package.json")), version: version() }, null, 2));
  const name = run("npm", ["pack", "--silent"], { cwd: folder, shell: process.platform === "win32" });
  fs.copyFileSync(path.join(folder, name), path.join(out, name));
  return name;
}

const out = path.resolve(process.argv[2]);
const stage = fs.mkdtempSync(path.join(os.tmpdir(), "paretopack-web-"));
try {
  const [built, notices] = [builtModule(stage), licences()];
  const page = singleFile(built, notices);
  if (Buffer.byteLength(page) >= maxBytes) throw new Error(`the page has ${Buffer.byteLength(page)} bytes, and must stay under ${maxBytes}`);
  fs.mkdirSync(out, { recursive: true });
  fs.writeFileSync(path.join(out, "paretopack.html"), page);
  for (const name of ["paretopack.html", npmPackage(built, notices, stage, out)]) console.log(path.join(out, name));
} finally {
  fs.rmSync(stage, { recursive: true });
}
