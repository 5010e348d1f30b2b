"use strict";
// Keeps the page fresh by editing it in place, so that focus, selection, open parts and a half-typed filter stay as they are.
const pause = document.getElementById("pause");
const notice = document.getElementById("notice");

// Links are relative, so a proxy's prefix must end in a slash.
if (document.body.dataset.page === "overview" && !location.pathname.endsWith("/")) {
  history.replaceState(null, "", location.origin + location.pathname + "/" + location.search + location.hash);
}

const alike = (shown, fresh) => shown.nodeName === fresh.nodeName && shown.id === fresh.id;

function update(shown, fresh) {
  if (shown.nodeType !== Node.ELEMENT_NODE) {
    if (shown.nodeValue !== fresh.nodeValue) shown.nodeValue = fresh.nodeValue;
    return;
  }
  if (shown.isEqualNode(fresh)) return;
  for (const name of new Set([...shown.getAttributeNames(), ...fresh.getAttributeNames()])) {
    if (name === "open") continue;
    if (!fresh.hasAttribute(name)) shown.removeAttribute(name);
    else if (shown.getAttribute(name) !== fresh.getAttribute(name)) shown.setAttribute(name, fresh.getAttribute(name));
  }
  const left = [...shown.childNodes];
  const children = [...fresh.childNodes].map(child => {
    const at = left.findIndex(old => alike(old, child));
    if (at < 0) return child;
    const [old] = left.splice(at, 1);
    update(old, child);
    return old;
  });
  for (const old of left) old.remove();
  children.forEach((child, at) => {
    if (shown.childNodes[at] !== child) shown.insertBefore(child, shown.childNodes[at] ?? null);
  });
}

async function refresh() {
  if (pause.ariaPressed === "true") return;
  let problem = "";
  try {
    const reply = await fetch(location.origin + location.pathname + location.search, { signal: AbortSignal.timeout(20000) });
    const fresh = new DOMParser().parseFromString(await reply.text(), "text/html");
    if (!reply.ok) throw new Error(reply.status);
    const focused = document.activeElement;
    update(document.querySelector("main"), fresh.querySelector("main"));
    update(document.getElementById("updated"), fresh.getElementById("updated"));
    document.title = fresh.title;
    // An element loses focus when its row moves.
    if (document.activeElement !== focused) (focused.isConnected ? focused : document.getElementById(focused.id))?.focus({ preventScroll: true });
  } catch {
    problem = "The monitor did not give a new page, so this one is out of date. " + document.getElementById("updated").textContent + ".";
    document.title = "Out of date · Plumbline";
  }
  if (notice.textContent !== problem) notice.textContent = problem;
}

pause.hidden = false;
pause.addEventListener("click", () => {
  pause.ariaPressed = String(pause.ariaPressed !== "true");
  refresh();
});

// A hidden tab goes on, since its title tells the state, but browsers slow its timers.
document.addEventListener("visibilitychange", () => document.hidden || refresh());
setInterval(refresh, 15000);
