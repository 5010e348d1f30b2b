// Makes the calls that a file lists, with no regard for types, and prints why any was refused.
import { baseUrl, refusal } from "./assert";

declare const process: { argv: string[] };
declare function require(name: string): any;

async function main() {
    const text: string = require("node:fs").readFileSync(process.argv[3], "utf8");
    const { module, calls } = JSON.parse(text, (_, value) => (value?.$bytes ? new Uint8Array(value.$bytes) : value));
    const client = await require(`./${module}`).createClient({ baseUrl });
    const outcomes = [];
    for (const { path, options } of calls) {
        outcomes.push(await refusal(client.POST(path, options)));
    }
    console.log(JSON.stringify(outcomes));
}

void main();
