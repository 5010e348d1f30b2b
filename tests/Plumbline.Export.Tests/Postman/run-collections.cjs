// Runs each collection under newman with its variables, and prints the statuses and failures as JSON.
const { promisify } = require("node:util");
const run = promisify(require("newman").run);

(async () => {
  const results = [];
  for (const [collection, variables] of JSON.parse(process.argv[2])) {
    const { executions, failures, stats } = (await run({ collection, envVar: Object.entries(variables).map(([key, value]) => ({ key, value })) })).run;
    results.push({
      statuses: Object.fromEntries(executions.map(({ item, response }) => [item.name, response?.code])),
      failures: failures.map(({ source, error }) => `${source.name}: ${error.message}`),
      assertions: stats.assertions.total,
    });
  }
  console.log(JSON.stringify(results));
})();
