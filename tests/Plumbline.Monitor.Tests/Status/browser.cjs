// Uses the status page in Chromium, through a proxy that adds a path prefix, and prints what it saw as JSON.
const http = require("node:http");
const { chromium } = require("playwright-core");

const [executablePath, monitor, token, breakOrders] = process.argv.slice(2);
const prefix = "/ops/status";
const seen = { requests: [], errors: [], dialogs: [], views: {} };
let monitorIsDown = false;

const proxy = http.createServer((request, response) => {
  if (monitorIsDown || !request.url.startsWith(prefix)) return response.writeHead(502).end();
  const target = new URL(request.url.slice(prefix.length).replace(/^\//, ""), monitor);
  http.get(target, { headers: request.headers }, reply => reply.pipe(response.writeHead(reply.statusCode, reply.rawHeaders)));
});

// Runs in the page. Contrast is as WCAG 2 defines it.
function inspect() {
  const luminance = colour => colour.match(/[\d.]+/g).slice(0, 3).map(part => part / 255)
    .map(part => part <= 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4)
    .reduce((sum, part, index) => sum + part * [0.2126, 0.7152, 0.0722][index], 0);
  const ground = element => {
    const colour = getComputedStyle(element).backgroundColor;
    return colour === "rgba(0, 0, 0, 0)" ? ground(element.parentElement) : colour;
  };
  const contrast = element => {
    const ink = getComputedStyle(element)[element instanceof SVGElement ? "fill" : "color"];
    const [darker, lighter] = [luminance(ink), luminance(ground(element))].sort((a, b) => a - b);
    return (lighter + 0.05) / (darker + 0.05);
  };
  const elements = [...document.body.querySelectorAll("*")];
  const hasText = element => [...element.childNodes].some(node => node.nodeType === Node.TEXT_NODE && node.data.trim());
  return {
    text: document.querySelector("main").innerText,
    planted: document.querySelectorAll("img, x-planted, [onerror], main script").length + (window.planted ?? 0),
    sideways: document.documentElement.scrollWidth - document.documentElement.clientWidth,
    isDark: luminance(ground(document.body)) < 0.1,
    contrast: Math.min(...elements.filter(element => hasText(element) && element.checkVisibility()).map(contrast)),
  };
}

async function look(page, name) {
  for (const [view, width, colorScheme] of [["phone", 360, "dark"], ["desktop", 1100, "light"]]) {
    await page.setViewportSize({ width, height: 700 });
    await page.emulateMedia({ colorScheme });
    seen.views[`${name} ${view}`] = await page.evaluate(inspect);
  }
}

const focusedText = page => page.evaluate(() => document.activeElement.textContent);

async function tabTo(page, text) {
  for (let presses = 0; presses < 60; presses++) {
    await page.keyboard.press("Tab");
    if ((await focusedText(page)).startsWith(text)) return;
  }
  throw new Error(`Tab does not reach ${text}`);
}

// Winds the page's clock past one refresh after another, until it shows what is awaited.
async function refreshUntil(page, locator) {
  for (let timeout = 250; timeout < 100000; timeout *= 2) {
    await page.clock.runFor(15000);
    if (await locator.waitFor({ timeout }).then(() => true, () => false)) return;
  }
  throw new Error(`The page never showed ${locator}`);
}

async function use(page) {
  await page.goto(seen.root.slice(0, -1));
  await look(page, "overview");

  await tabTo(page, "GET /items/1");
  seen.outline = await page.evaluate(() => getComputedStyle(document.activeElement).outlineStyle);
  await Promise.all([page.waitForURL(/check\?id=/), page.keyboard.press("Enter")]);
  await tabTo(page, "The charts as a table");
  await page.keyboard.press("Enter");
  await tabTo(page, "Diff of change");
  seen.diff = await page.evaluate(() => document.activeElement.nextElementSibling.innerText);
  await look(page, "check");
  seen.outlineForReaders = await page.locator("#trend").ariaSnapshot();

  await page.goto(seen.root);
  await page.getByRole("searchbox").fill("orders");
  await tabTo(page, "GET /orders");
  await fetch(breakOrders);
  await refreshUntil(page, page.getByRole("heading", { name: "2 of 3 checks are failing" }));
  seen.afterRefresh = { title: await page.title(), focus: await focusedText(page), typed: await page.getByRole("searchbox").inputValue() };

  await Promise.all([page.waitForURL(/q=orders/), page.getByRole("searchbox").press("Enter")]);
  seen.filtered = await page.locator(".check a").allTextContents();

  monitorIsDown = true;
  await refreshUntil(page, page.getByRole("status").getByText("out of date"));
  monitorIsDown = false;
  await page.getByRole("button", { name: "Pause updates" }).click();
  await page.evaluate(() => fetch("health"));
  const before = seen.requests.length;
  await page.clock.runFor(60000);
  await page.evaluate(() => fetch("health"));
  seen.whilePaused = seen.requests.slice(before);
}

proxy.listen(0, "127.0.0.1", async () => {
  seen.root = `http://127.0.0.1:${proxy.address().port}${prefix}/`;
  const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
  try {
    const page = await browser.newPage({ httpCredentials: { username: "anyone", password: token } });
    page.setDefaultTimeout(120000);
    page.on("request", request => seen.requests.push(request.url()));
    page.on("pageerror", error => seen.errors.push(error.message));
    page.on("console", message => message.text().includes("502") || seen.errors.push(message.text()));
    page.on("dialog", dialog => seen.dialogs.push(dialog.message()) && dialog.dismiss());
    await page.clock.install();
    await use(page);
    console.log(JSON.stringify(seen));
  } finally {
    await browser.close();
    proxy.closeAllConnections();
    proxy.close();
  }
});
