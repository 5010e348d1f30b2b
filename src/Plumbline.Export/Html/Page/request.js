// Writes what was typed into a form as a request, in each parameter's style.
const delimiters = { SpaceDelimited: "%20", PipeDelimited: "%7C", TabDelimited: "%09" };

function valueOf(parameter, text) {
  if (!parameter.json) return text;
  try {
    // A number keeps its digits, where the browser gives them.
    return JSON.parse(text, (_, value, context) => typeof value === "number" ? context?.source ?? value : value);
  } catch {
    throw new Error(`${parameter.name} must be JSON, such as ${parameter.example}`);
  }
}

function encodeParameter(parameter, text) {
  const { style, explode } = parameter;
  const escaped = item => parameter.in === "header" ? String(item)
    : parameter.reserved ? encodeURIComponent(item).replace(/%(3A|2F|40|24|3B)/g, decodeURIComponent)
    : encodeURIComponent(item);
  const [name, value] = [encodeURIComponent(parameter.name), valueOf(parameter, text)];
  const members = typeof value === "object" && value && !Array.isArray(value) && Object.entries(value).map(pair => pair.map(escaped));
  const items = members ? (explode ? members.map(pair => pair.join("=")) : members.flat()) : [value].flat().map(escaped);
  const pairs = style === "DeepObject" && members ? members.map(([key, item]) => `${name}%5B${key}%5D=${item}`)
    : !explode ? [`${name}=${items.join(delimiters[style] ?? ",")}`]
    : members ? items
    : items.map(item => `${name}=${item}`);
  if (parameter.in === "query") return pairs.join("&");
  if (style === "Matrix") return `;${pairs.join(";")}`;
  if (style === "Label") return `.${items.join(explode ? "." : ",")}`;
  const delimiter = delimiters[style] ?? ",";
  return items.join(parameter.in === "header" ? decodeURIComponent(delimiter) : delimiter);
}

const base64 = text => btoa(String.fromCharCode(...new TextEncoder().encode(text)));

function serverUrl(text) {
  const url = URL.canParse(text, location.href) && new URL(text.trim() || "/", location.href);
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.search || url.hash) {
    throw new Error("The server must be an address that starts with http:// or https://, with no user name or query.");
  }
  return url.href.replace(/\/+$/, "");
}

// Gives the URL, the same with secrets masked, and the headers.
function writeRequest(operation, server, values, credentials) {
  const headers = new Headers(operation.accept ? { Accept: operation.accept } : {});
  const query = operation.query ? [operation.query] : [];
  let path = operation.path;
  const setHeader = (name, text) => {
    try {
      headers.set(name, text);
    } catch {
      throw new Error(`The header ${name} has a character that HTTP cannot carry.`);
    }
  };

  for (const [parameter, text] of values.filter(([parameter, text]) => text !== "" || parameter.required)) {
    const encoded = parameter.in === "querystring" ? text : encodeParameter(parameter, text);
    if (parameter.in === "path" && /^\.{0,2}$/.test(encoded)) throw new Error(`${parameter.name} needs a value that can stand in a path.`);
    if (parameter.in === "path") path = path.replaceAll(`{${parameter.name}}`, () => encoded);
    else if (parameter.in === "header") setHeader(parameter.name, encoded);
    else if (encoded) query.push(encoded);
  }

  const shownQuery = [...query];
  for (const [{ name, prefix = "", basic, in: place }, secret] of credentials.filter(([, secret]) => secret)) {
    if (place === "query") {
      query.push(`${encodeURIComponent(name)}=${encodeURIComponent(secret)}`);
      shownQuery.push(`${encodeURIComponent(name)}=***`);
    } else {
      setHeader(name, basic ? prefix + base64(secret) : secret.startsWith(prefix) ? secret : prefix + secret);
    }
  }

  const urlWith = pairs => serverUrl(server) + path + (pairs.length ? `?${pairs.join("&")}` : "");
  return { url: urlWith(query), shown: urlWith(shownQuery), headers };
}
