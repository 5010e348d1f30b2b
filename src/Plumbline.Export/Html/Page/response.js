// Sends a request and shows its response as it arrives, or says why there is none.
const mostBytes = 1 << 20;

const notice = (...paragraphs) => element("div", { class: "notice" }, paragraphs.map(text => element("p", {}, text)));

function explainFailure(url) {
  const { origin, protocol, hostname } = new URL(url);
  if (location.protocol === "https:" && protocol === "http:" && !/^(localhost|127\.|\[::1\])/.test(hostname)) {
    return notice(`This page came over HTTPS, so the browser refuses to call ${origin} over plain HTTP.`);
  }
  const self = location.protocol === "file:" ? "null, as this page is a file" : location.origin;
  return notice(
    "The browser got no response that it may show, and does not tell a page why. Its console does.",
    `Either ${origin} cannot be reached, or its CORS headers do not allow this page's origin (${self}), this method or these headers.`,
    "The request may have reached the server all the same. The curl sample is not subject to CORS.");
}

// Works on the text, so that numbers keep their digits.
function indentJson(text) {
  try {
    JSON.parse(text);
  } catch {
    return text;
  }
  let depth = 0;
  const line = () => `\n${"  ".repeat(Math.min(depth, 40))}`;
  return text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|\{\s*\}|\[\s*\]|[{}[\],:]|\s+/g, token => {
    if (token === "{" || token === "[") return depth++, token + line();
    if (token === "}" || token === "]") return depth--, line() + token;
    return token === "," ? token + line() : token === ":" ? ": " : token.trim();
  });
}

async function showBody(response, output) {
  const code = element("code");
  const reader = response.body?.getReader();
  const decoder = new TextDecoder();
  let size = 0;
  for (let chunk; reader && size < mostBytes && !(chunk = await reader.read()).done; size += chunk.value.length) {
    if (size === 0) output.append(element("pre", { class: "body", tabindex: 0 }, code));
    code.append(decoder.decode(chunk.value, { stream: true }));
  }
  if (size >= mostBytes) {
    await reader.cancel();
    output.append(notice("The rest of the body is not shown."));
  }
  code.textContent = code.textContent.includes("\0") ? `Binary data, ${size} bytes` : indentJson(code.textContent);
  colour(code);
}

async function send({ url, shown, ...init }, output) {
  const line = element("p", { class: "sent" }, `${init.method} ${shown}`);
  const state = element("p", { role: "status" }, "Waiting for the response…");
  const started = performance.now();
  output.replaceChildren(line, state);
  try {
    // A redirect would carry an API key to wherever it points.
    const response = await fetch(url, { ...init, redirect: "manual", cache: "no-store" });
    if (response.type === "opaqueredirect") {
      state.replaceChildren(notice("The server answered with a redirect. This page does not follow one, and the browser hides where it leads."));
      return;
    }
    state.replaceChildren(element("span", { class: `status s${String(response.status)[0]}` }, String(response.status)),
      ` ${response.statusText} · ${Math.round(performance.now() - started)} ms`);
    const headers = [...response.headers].map(pair => pair.join(": ")).join("\n");
    output.append(element("details", { open: true },
      element("summary", {}, response.type === "cors" ? "Headers that CORS lets this page see" : "Headers"), element("pre", { class: "headers" }, headers)));
    await showBody(response, output);
  } catch {
    const failure = init.signal.aborted ? notice("Stopped.") : state.firstElementChild ? notice("The response broke off.") : explainFailure(url);
    if (state.firstElementChild) output.append(failure);
    else state.replaceChildren(failure);
  }
}
