// node --no-liftoff time.mjs MODULE GRAMMAR TEXT ROUNDS
// Prints the best seconds of logos and of lexgen, which take turns.
import { readFileSync } from "node:fs";

const [module, grammar, file, rounds] = process.argv.slice(2);
const { exports } = (await WebAssembly.instantiate(readFileSync(module))).instance;
const text = readFileSync(file);
const address = exports.allocate(text.length);
new Uint8Array(exports.memory.buffer, address, text.length).set(text);
exports.accept();

const checksum = exports[grammar];
if (checksum(0) !== checksum(1)) throw new Error("the tokens differ");
const best = [Infinity, Infinity];
for (let round = 0; round < rounds; round++) {
  for (const side of [0, 1]) {
    const start = performance.now();
    checksum(side);
    best[side] = Math.min(best[side], (performance.now() - start) / 1000);
  }
}
console.log(best.join(" "));
