// Turns a row of figures into tabs. The choice of a language holds for the whole page.
const languages = ["curl", "C#", "TypeScript", "Python"];
const languageChoosers = [];
let language = languages[0];
let tabCount = 0;

function makeTabs(box) {
  const panels = [...box.querySelectorAll("figure")];
  const labels = panels.map(panel => panel.firstElementChild.textContent);
  const isCode = labels.join() === languages.join();
  let current = 0;

  function show(chosen) {
    current = chosen;
    tabs.forEach((tab, position) => {
      tab.setAttribute("aria-selected", position === chosen);
      tab.tabIndex = position === chosen ? 0 : -1;
      panels[position].hidden = position !== chosen;
    });
    colour(panels[chosen].querySelector("code"));
  }

  function choose(chosen) {
    const top = box.getBoundingClientRect().top;
    if (isCode) {
      language = labels[chosen];
      languageChoosers.forEach(chooser => chooser(chosen));
    } else {
      show(chosen);
    }
    scrollBy(0, box.getBoundingClientRect().top - top);
    tabs[chosen].focus({ preventScroll: true });
  }

  function keydown(event) {
    const next = { ArrowRight: current + 1, ArrowLeft: current + tabs.length - 1, Home: 0, End: tabs.length - 1 }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    choose(next % tabs.length);
  }

  async function copy({ target }) {
    const code = panels[current].querySelector("code");
    try {
      await navigator.clipboard.writeText(code.textContent);
      target.textContent = "Copied";
    } catch {
      getSelection().selectAllChildren(code);
      target.textContent = "Selected";
    }
    setTimeout(() => target.textContent = "Copy", 1500);
  }

  const tabs = panels.map((panel, position) => {
    panel.id = `panel-${++tabCount}`;
    panel.setAttribute("role", "tabpanel");
    panel.setAttribute("aria-label", labels[position]);
    panel.lastElementChild.tabIndex = 0;
    return button(labels[position], () => choose(position), { role: "tab", "aria-controls": panel.id, keydown });
  });
  const title = box.firstElementChild;
  title.after(element("div", { class: "strip" },
    element("div", { role: "tablist", "aria-label": title.textContent }, tabs), button("Copy", copy, { class: "copy" })));
  box.classList.add("ready");
  if (isCode) languageChoosers.push(show);
  show(isCode ? languages.indexOf(language) : 0);
}
