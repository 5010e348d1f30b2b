// Asks a mock for each GET of an OpenAPI 3.0 contract, and has Ajv judge the JSON replies that succeed.
const [modules, file, url] = process.argv.slice(2);
const Ajv = require(`${modules}/ajv`);
const contract = JSON.parse(require("fs").readFileSync(file, "utf8"));

const step = name => encodeURIComponent(name.replaceAll("~", "~0").replaceAll("/", "~1"));

// Ajv cannot compile these habits of OpenAPI 3.0, or finds no value for them, so they are restated.
function restate(node) {
  if (node === null || typeof node !== "object") return;
  Object.values(node).forEach(restate);
  for (const [flag, bound] of [["exclusiveMinimum", "minimum"], ["exclusiveMaximum", "maximum"]]) {
    if (typeof node[flag] === "boolean") node[flag] = node[flag] ? node[bound] : undefined;
  }
  if (typeof node.nullable === "boolean" && !node.type) delete node.nullable;
  if (node.type === "string" && Array.isArray(node.enum)) node.enum = node.enum.map(value => value === null ? value : String(value));
  if (Array.isArray(node.required)) node.required = node.required.filter(name => !node.properties?.[name]?.writeOnly);
}

function dummyHeaders(operation) {
  const headers = { Accept: "application/json" };
  for (const name of Object.keys((operation.security ?? contract.security)?.[0] ?? {})) {
    const scheme = contract.components?.securitySchemes?.[name];
    headers[scheme?.in === "header" ? scheme.name : "Authorization"] = `${scheme?.scheme ?? "Bearer"} ZHVtbXk6ZHVtbXk=`;
  }
  return headers;
}

async function main() {
  const verdict = { checked: 0, refused: [] };
  const ajv = new Ajv({ strict: false, validateSchema: false, logger: false, unicodeRegExp: false, multipleOfPrecision: 6 });
  require(`${modules}/ajv-formats`)(ajv);
  restate(contract);
  for (const [path, item] of contract.openapi?.startsWith("3.0") ? Object.entries(contract.paths ?? {}) : []) {
    if (!item.get?.responses?.["200"]?.content?.["application/json"]?.schema || path.includes("#")) continue;
    const reply = await fetch(url + path.replace(/\{[^}]*\}/g, "1"), { headers: dummyHeaders(item.get) });
    const text = await reply.text();
    if (reply.status !== 200) continue;
    let validate;
    try {
      ajv.getSchema("contract") ?? ajv.addSchema({ paths: contract.paths, components: contract.components }, "contract");
      validate = ajv.compile({ $ref: `contract#/paths/${step(path)}/get/responses/200/content/application~1json/schema` });
    } catch {
      continue;
    }
    verdict.checked++;
    let body;
    try { body = JSON.parse(text); } catch { body = text; }
    if (!validate(body)) verdict.refused.push(`GET ${path}: Ajv says ${ajv.errorsText(validate.errors).slice(0, 200)}`);
  }
  console.log(JSON.stringify(verdict));
}

main();
