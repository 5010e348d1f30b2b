// Adds tabs, forms and unfolding to each article as it comes near, so that a large page opens quickly.
const mostEagerArticles = 150;
const prepared = new WeakSet();

document.documentElement.classList.add("scripted");

function openMenu(isOpen) {
  byId("side").classList.toggle("open", isOpen);
  byId("menu-button").setAttribute("aria-expanded", isOpen);
}

// Copies a linked schema's fields on request, one level at a time, so recursion has no end to reach.
function addUnfolding(root) {
  for (const type of root.querySelectorAll(".type.closed")) {
    const links = type.querySelectorAll("a.ref");
    const fields = links.length === 1 && definitionOf(links[0]);
    if (!fields) continue;
    const details = element("details", { class: "unfolded" }, element("summary", {}, "Fields"));
    details.addEventListener("toggle", () => {
      const copy = fields.cloneNode(true);
      copy.querySelectorAll(".unfolded").forEach(inner => inner.remove());
      addUnfolding(copy);
      details.append(copy);
    }, { once: true });
    type.parentElement.append(details);
  }
}

function definitionOf(link, aliases = 0) {
  const about = byId(link.getAttribute("href").slice(1)).querySelector(".about");
  const next = about.querySelector(":scope > .type a.ref");
  return about.querySelector(".definition:has(.fields)") ?? (next && aliases < 8 && definitionOf(next, aliases + 1));
}

function addForm(article) {
  let form;
  const toggle = button("Try it", () => {
    const [about, examples] = [article.querySelector(".about"), article.querySelector(".examples")];
    if (form) form.hidden = !form.hidden;
    else (examples.offsetLeft > about.offsetLeft ? examples : about).prepend(form = makeForm(article.id));
    toggle.setAttribute("aria-expanded", !form.hidden);
    if (!form.hidden) form.querySelector("input, select").focus();
  }, { class: "primary", "aria-expanded": "false" });
  article.querySelector(".route").append(toggle);
}

function prepare(article) {
  if (prepared.has(article)) return;
  prepared.add(article);
  article.querySelectorAll(".tabs").forEach(makeTabs);
  addUnfolding(article);
  if (article.matches(".callable")) addForm(article);
}

function followReader(articles) {
  const links = new Map([...byId("menu").querySelectorAll("a")].map(link => [link.getAttribute("href").slice(1), link]));
  let marked;
  const observer = new IntersectionObserver(changes => {
    const link = links.get(changes.findLast(change => change.isIntersecting)?.target.id);
    if (!link) return;
    marked?.removeAttribute("aria-current");
    (marked = link).setAttribute("aria-current", "location");
    link.parentElement.open = true;
    const [menu, place] = [byId("menu").getBoundingClientRect(), link.getBoundingClientRect()];
    if (place.top < menu.top || place.bottom > menu.bottom) byId("menu").scrollTop += place.top - menu.top - menu.height / 3;
  }, { rootMargin: "-15% 0px -84% 0px" });
  [byId("overview"), ...articles].forEach(part => observer.observe(part));
}

function openForPrint() {
  const closed = [...document.querySelectorAll("main details:not([open], .unfolded)")];
  closed.forEach(details => details.open = true);
  addEventListener("afterprint", () => closed.forEach(details => details.open = false), { once: true });
}

document.addEventListener("DOMContentLoaded", () => {
  const articles = [...document.querySelectorAll("article")];
  if (articles.length <= mostEagerArticles) {
    articles.forEach(prepare);
  } else {
    const observer = new IntersectionObserver(
      changes => changes.filter(change => change.isIntersecting).forEach(change => prepare(change.target)), { rootMargin: "1500px" });
    articles.forEach(article => observer.observe(article));
  }
  startSearch();
  followReader(articles);
  byId("menu-button").addEventListener("click", () => openMenu(!byId("side").matches(".open")));
  byId("side").addEventListener("click", event => event.target.closest("a") && openMenu(false));
  addEventListener("beforeprint", openForPrint);
});
