// Uses two exported pages from file:// in Chromium, and prints what it saw as JSON.
const http = require("node:http");
const { pathToFileURL } = require("node:url");
const { chromium } = require("playwright-core");

const [executablePath, library, awkward, token] = process.argv.slice(2);
const seen = { requests: [], errors: [] };

async function open(browser, file, options = {}) {
  const page = await browser.newPage({ viewport: { width: 1400, height: 900 }, ...options });
  page.setDefaultTimeout(60000);
  page.on("request", request => request.url().startsWith("file:") || seen.requests.push(request.url()));
  page.on("pageerror", error => seen.errors.push(error.message));
  page.on("console", message => /Content Security Policy|Trusted/.test(message.text()) && seen.errors.push(message.text()));
  page.on("dialog", dialog => (seen.errors.push(dialog.message()), dialog.dismiss()));
  await page.goto(pathToFileURL(file).href);
  return page;
}

async function send(page, operation, fields = {}) {
  const article = page.locator(`#operation-${operation}`);
  if (await article.locator("form").count() === 0) await article.locator(".route button").dispatchEvent("click");
  for (const [label, text] of Object.entries(fields)) await article.locator("label", { hasText: new RegExp(label) }).locator("input").fill(text);
  await article.locator("form .primary").dispatchEvent("click");
  await article.locator(".actions [hidden]").waitFor({ state: "attached" });
  return article.locator(".output").textContent();
}

async function useLibrary(page) {
  await page.keyboard.press("/");
  await page.keyboard.type("post cover");
  seen.operations = await page.locator("#results a").evaluateAll(links => links.map(link => link.hash));
  await page.fill("#search", "storedbook");
  await page.keyboard.press("Enter");
  seen.schema = await page.evaluate(() => location.hash);
  await page.fill("#search", "zzz");
  seen.nothing = await page.textContent("#found");
  await page.keyboard.press("Escape");

  await page.locator("#operation-listBooks [role=tab]", { hasText: "curl" }).press("ArrowLeft");
  seen.sample = await page.locator("#operation-createBook figure:not([hidden]) pre").first().textContent();

  await page.click("#operation-createBook .route button");
  seen.sentBeforeClick = seen.requests.length;
  seen.refused = await send(page, "createBook");
  seen.created = await send(page, "createBook", { service: token });
  seen.listed = await send(page, "listBooks", { limit: "1" });
  seen.stored = await page.evaluate(() => localStorage.length + sessionStorage.length + document.cookie.length);

  const withoutCors = http.createServer((_, response) => response.end());
  await new Promise(listening => withoutCors.listen(0, "127.0.0.1", listening));
  seen.blocked = await send(page, "listBooks", { Server: `http://127.0.0.1:${withoutCors.address().port}` });
  seen.badServer = await send(page, "listBooks", { Server: "javascript:alert(1)" });
  withoutCors.close();

  await page.setViewportSize({ width: 360, height: 700 });
  await page.emulateMedia({ colorScheme: "dark" });
  await page.click("#menu-button");
  await page.click("#menu a[href='#operation-getBook']");
  seen.phone = await page.evaluate(() => ({
    sideways: document.documentElement.scrollWidth - innerWidth,
    menu: document.getElementById("menu").checkVisibility(),
    ground: getComputedStyle(document.body).backgroundColor,
  }));
}

async function useAwkward(page) {
  seen.markup = await send(page, "putNote", { "token token": "t" });
  await send(page, "exact", { "user name": "ann", password: "p" });
  seen.masked = await send(page, "styles", { "query key key": "hunter2", "^key": "k" });
  for (const operation of ["form", "formWithVariable", "parts", "partsWithVariable", "bytes", "text", "xml"]) await send(page, operation);

  const tree = page.locator("#operation-putNote .outward");
  await tree.locator(".unfolded > summary").click();
  await tree.locator(".unfolded .unfolded > summary").click();
  await tree.locator(".unfolded .unfolded .unfolded").waitFor();
  seen.fields = await tree.locator(".name:visible").allTextContents();
  await page.fill("#search", "x-planted");
  seen.planted = await page.locator("x-planted, img, [onerror], main script").count();
  seen.links = await page.locator("a:not([href^='#'])").evaluateAll(links => links.map(link => link.protocol));
  seen.title = await page.title();
}

(async () => {
  const browser = await chromium.launch({ executablePath });
  try {
    await useLibrary(await open(browser, library));
    await useAwkward(await open(browser, awkward));
    const still = await open(browser, awkward, { javaScriptEnabled: false });
    seen.withoutScript = await still.locator("#operation-putNote figcaption:visible").allTextContents();
  } finally {
    await browser.close();
  }
  console.log(JSON.stringify(seen));
})();
