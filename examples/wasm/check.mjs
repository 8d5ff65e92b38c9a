// Usage: node check.mjs LABEL FILE.wasm
//
// Checks the module's answers, and prints its size and speed as a row of a table.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

const [label, path] = process.argv.slice(2);
const binary = readFileSync(path);
const module = new WebAssembly.Module(binary);

function findAddress(text, times = 1) {
  const bytes = Buffer.from(text);
  const groups = [];
  let at = 0;
  const host = {
    next_byte: () => bytes[at++] ?? -1,
    report_group: (start, end) => groups.push(bytes.toString("utf8", start, end)),
  };
  new WebAssembly.Instance(module, { host }).exports.find_address(times);
  return groups;
}

assert.deepEqual(findAddress("write to ada.l+rust@mail.example."), ["ada.l+rust", "mail.example"]);
assert.deepEqual(findAddress("→ зоя@почта.example"), ["зоя", "почта.example"]);
assert.deepEqual(findAddress("nobody@localhost"), []);

for (let gap = 0; gap < 100; gap++) {
  assert.deepEqual(findAddress(`${"é @".repeat(gap)} a@b.c${" ".repeat(gap % 17)}`), ["a", "b.c"]);
}

// The address comes at the end of some prose. The fastest round counts, less the time to load.
const prose = "The quick brown fox, which had 12 cubs, jumped over a lazy dog. ".repeat(250) + "ada@mail.example";
function milliseconds(times) {
  const rounds = Array.from({ length: 9 }, () => {
    const start = performance.now();
    findAddress(prose, times);
    return performance.now() - start;
  });
  return Math.min(...rounds);
}
const TIMES = 1000;
const speed = (TIMES * prose.length) / 1000 / (milliseconds(1 + TIMES) - milliseconds(1));

const cells = [binary.length, gzipSync(binary).length, Math.round(speed)];
const row = cells.map((number) => number.toLocaleString("en").padStart(9)).join(" | ");
console.log(`| ${label.padEnd(34)} | ${row} |`);
