// Validates JSON Lines with Ajv, and prints the counts of documents and of invalid ones.
// It splits large chunks itself, which costs Ajv less than readline would.
const fs = require("node:fs");
const Ajv = require("ajv");
const addFormats = require("ajv-formats");

const [schemaPath, linesPath] = process.argv.slice(2);
const validate = addFormats(new Ajv({ strict: false })).compile(JSON.parse(fs.readFileSync(schemaPath, "utf8")));
const counts = { documents: 0, invalid: 0 };

function check(line) {
  if (line.length > 0) {
    counts.documents++;
    counts.invalid += validate(JSON.parse(line)) ? 0 : 1;
  }
}

let rest = "";
fs.createReadStream(linesPath, { encoding: "utf8" })
  .on("data", (chunk) => {
    const lines = (rest + chunk).split("\n");
    rest = lines.pop();
    lines.forEach(check);
  })
  .on("end", () => {
    check(rest);
    console.log(JSON.stringify(counts));
  });
