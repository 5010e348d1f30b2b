// Compares two JSON files with microdiff, and prints its changes as JSON.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

// Unlike import, require looks in NODE_PATH, where the peers are installed.
const microdiff = createRequire(import.meta.url)("microdiff").default;

const [before, after] = process.argv.slice(2).map((path) => JSON.parse(readFileSync(path, "utf8")));
console.log(JSON.stringify(microdiff(before, after, { cyclesFix: false })));
