// Usage: node check.mjs LABEL FILE.wasm
//
// Checks the module's answers, and prints its size as a row of a table.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

const [label, path] = process.argv.slice(2);
const binary = readFileSync(path);
const module = new WebAssembly.Module(binary);

function findAddress(text) {
  const bytes = Buffer.from(text);
  const groups = [];
  let at = 0;
  const host = {
    next_byte: () => bytes[at++] ?? -1,
    report_group: (start, end) => groups.push(bytes.toString("utf8", start, end)),
  };
  new WebAssembly.Instance(module, { host }).exports.find_address();
  return groups;
}

assert.deepEqual(findAddress("write to ada.l+rust@mail.example."), ["ada.l+rust", "mail.example"]);
assert.deepEqual(findAddress("→ зоя@почта.example"), ["зоя", "почта.example"]);
assert.deepEqual(findAddress("nobody@localhost"), []);

const size = (bytes) => bytes.length.toLocaleString("en").padStart(9);
console.log(`| ${label.padEnd(25)} | ${size(binary)} | ${size(gzipSync(binary))} |`);
