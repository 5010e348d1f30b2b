// Searches operations, schemas and security schemes. The index is read from the page on first use.
const mostResults = 80;
let entries;

const plain = text => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();

function readEntries() {
  return [...byId("menu").querySelectorAll("details a")].map(link => {
    const article = byId(link.getAttribute("href").slice(1));
    const textOf = selector => [...article.querySelectorAll(selector)].map(node => node.textContent).join(" ");
    const section = link.parentElement.firstElementChild.textContent;
    const route = article.querySelector("header .route code")?.textContent;
    return {
      link,
      detail: route ?? section,
      name: plain(article.querySelector("h3 a").textContent),
      route: plain(route ?? ""),
      head: plain(`${textOf("header h3, header .route")} ${article.id.replace(/^\w+-/, "")}`),
      rest: plain(`${section} ${textOf(".about > .prose, .terms, .name")}`),
    };
  });
}

// Every word must be found. An exact name comes first, then words in the heading, then shorter names.
function find(query) {
  const words = query.split(/\s+/);
  const score = entry => (entry.name === query || entry.route === query ? 100 : 0) + (entry.head.includes(query) ? 20 : 0)
    + 5 * words.filter(word => entry.head.includes(word)).length - Math.min(entry.name.length, 99) / 100;
  return (entries ??= readEntries())
    .filter(entry => words.every(word => entry.head.includes(word) || entry.rest.includes(word)))
    .map(entry => ({ entry, score: score(entry) }))
    .sort((one, other) => other.score - one.score)
    .map(({ entry }) => entry);
}

function showResults() {
  const query = plain(byId("search").value.trim());
  const found = query ? find(query) : [];
  byId("results").replaceChildren(...found.slice(0, mostResults).map(({ link, detail }) => {
    const result = link.cloneNode(true);
    result.removeAttribute("aria-current");
    result.append(element("small", {}, detail));
    return result;
  }));
  byId("found").textContent = !query ? ""
    : found.length > mostResults ? `The first ${mostResults} of ${found.length} results`
    : `${found.length || "No"} ${found.length === 1 ? "result" : "results"}`;
  byId("results").hidden = !query;
  byId("menu").hidden = Boolean(query);
}

function startSearch() {
  const [search, results] = [byId("search"), byId("results")];
  search.addEventListener("input", () => {
    showResults();
    openMenu(search.value.trim() !== "");
  });
  byId("side").addEventListener("keydown", event => {
    const inSearch = event.target === search;
    if (event.key === "Escape") {
      search.value = "";
      showResults();
      openMenu(false);
      search.focus();
    } else if (inSearch && event.key === "Enter") {
      results.firstElementChild?.click();
    } else if ((inSearch || results.contains(event.target)) && (event.key === "ArrowDown" || event.key === "ArrowUp")) {
      const next = event.key === "ArrowUp" ? event.target.previousElementSibling : inSearch ? results.firstElementChild : event.target.nextElementSibling;
      (next?.matches("a") ? next : search).focus();
    } else {
      return;
    }
    event.preventDefault();
  });
  document.addEventListener("keydown", event => {
    if (event.key === "/" && !event.ctrlKey && !event.metaKey && !event.target.matches("input, textarea, select")) {
      event.preventDefault();
      search.focus();
      search.select();
    }
  });
}
