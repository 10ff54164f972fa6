"use strict";
// For require. Each function resolves later anyway, so the module itself can be loaded then.
for (const name of ["solve", "explain", "top", "curve", "pack"]) {
  exports[name] = async (...given) => (await import("./index.js"))[name](...given);
}
