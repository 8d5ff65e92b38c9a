// Usage: node run-wasm-tests.mjs FILE.wasm
//
// Runs the runtime's unit tests, built for `wasm32-unknown-unknown`. They cannot print there, so a
// failure is a trap, whose stack names the test.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

const binary = readFileSync(process.argv[2]);
assert(binary.includes("engine::vector::tests::"), "there is no vector test");
const { instance } = await WebAssembly.instantiate(binary);
assert.equal(instance.exports.main(0, 0), 0);
console.log("the tests pass under Node");
