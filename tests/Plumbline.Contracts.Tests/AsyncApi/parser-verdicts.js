// Prints, for each file, the errors that @asyncapi/parser finds in it, as one JSON array of arrays.
const { readFileSync } = require('node:fs');
const { Parser } = require('@asyncapi/parser');

(async () => {
  const parser = new Parser();
  const verdicts = [];
  for (const file of process.argv.slice(2)) {
    const diagnostics = await parser.validate(readFileSync(file, 'utf8'), { source: file });
    verdicts.push(diagnostics.filter(found => found.severity === 0).map(found => `${found.code}: ${found.message}`));
  }

  console.log(JSON.stringify(verdicts));
})();
