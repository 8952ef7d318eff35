// Runs the module that wasm.rs builds to.
import { readFileSync } from "node:fs";

const print = (start, length) =>
    console.log(Buffer.from(instance.exports.memory.buffer, start, length).toString());
const { instance } = await WebAssembly.instantiate(readFileSync(process.argv[2]), { host: { print } });
const texts = instance.exports.compare();
console.log(`${texts} texts give the reference's tokens`);
process.exitCode = texts > 0 ? 0 : 1;
