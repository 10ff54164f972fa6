// The module that build.mjs writes beside the others.
import type { Host } from "./solver.js";

/** The solver, gzipped and in Base64. */
export const packed: string;

/** Go's own loader. It sees only the given object as its global one, so it changes nothing in the caller's. */
export function loader(global: { host: Host }, setTimeout: (act: () => void, delay: number) => unknown): {
  importObject: WebAssembly.Imports;
  run(instance: WebAssembly.Instance): Promise<void>;
};
