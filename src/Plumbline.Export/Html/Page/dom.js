const byId = id => document.getElementById(id);

// Children that are strings become text nodes, so nothing is ever parsed as HTML.
function element(tag, attributes = {}, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") node.addEventListener(name, value);
    else if (value !== undefined && value !== false) node.setAttribute(name, value === true ? "" : value);
  }
  node.append(...children.flat(2).filter(Boolean));
  return node;
}

const button = (label, click, attributes = {}) => element("button", { type: "button", click, ...attributes }, label);

function colour(code) {
  const text = code.textContent;
  if (code.firstElementChild || text.length > 40000) return;
  const tokens = /("(?:[^"\\\n]|\\.)*")(\s*:)?|\b(true|false|null|True|False|None)\b|(?<![\w./:=-])(-?\d+(?:\.\d+)?)(?![\w./-])|\b(curl|using|var|new|await|const|import)\b/g;
  const pieces = document.createDocumentFragment();
  let end = 0;
  for (const match of text.matchAll(tokens)) {
    const kind = match[2] ? "key" : match[1] ? "string" : match[5] ? "word" : "number";
    const token = match[1] ?? match[0];
    pieces.append(text.slice(end, match.index), element("span", { class: kind }, token));
    end = match.index + token.length;
  }
  pieces.append(text.slice(end));
  code.replaceChildren(pieces);
}
