"use strict";
const all = (selector, root = document) => [...root.querySelectorAll(selector)];
const form = document.getElementById("filters");
const articles = all("article");
const words = new Map(articles.map(article => [article, article.textContent.toLowerCase()]));

// Formulas are set inline, so that long ones break into lines.
for (const math of all(".math")) {
  katex.render("\\displaystyle " + math.textContent, math, { throwOnError: false, strict: false });
}

function filter() {
  const { paper, verdict, words: search, count } = form.elements;
  const wanted = search.value.toLowerCase().split(/\s+/);
  for (const article of articles) {
    const data = article.dataset;
    article.hidden = !(["", data.paper].includes(paper.value)
      && ["", data.verdict, data.unexpected && "unexpected"].includes(verdict.value)
      && wanted.every(word => words.get(article).includes(word)));
  }
  const shown = articles.filter(article => !article.hidden);
  for (const section of all(".paper")) {
    section.hidden = !shown.some(article => section.contains(article));
  }
  const used = new Set(shown.flatMap(article => all("a.derivation", article)).map(link => link.hash));
  for (const details of all("#derivations details")) {
    details.hidden = !used.has("#" + details.id);
    details.parentElement.hidden = used.size === 0;
  }
  document.getElementById("nothing").hidden = shown.length > 0;
  count.value = shown.length + " of " + articles.length;
}

// A link to something that is filtered out or folded away brings it back.
function reveal(hash) {
  const target = document.getElementById(hash.slice(1));
  if (target && target.closest("[hidden]")) {
    form.reset();
    filter();
    target.scrollIntoView();
  }
  if (target instanceof HTMLDetailsElement) {
    target.open = true;
  }
}

form.hidden = false;
form.addEventListener("input", filter);
form.addEventListener("change", filter);
form.addEventListener("submit", event => event.preventDefault());
addEventListener("pageshow", filter);
addEventListener("click", event => reveal(event.target.closest("a")?.hash ?? ""));
addEventListener("hashchange", () => reveal(location.hash));
filter();
reveal(location.hash);

// A claim's derivations are copied in from the end of the page when they are first opened.
document.addEventListener("toggle", event => {
  for (const link of all("a.derivation:not(.copied)", event.target)) {
    link.classList.add("copied");
    link.parentElement.after(document.querySelector(link.hash + " ol").cloneNode(true));
  }
}, true);

let folded = [];
addEventListener("beforeprint", () => {
  folded = all("details:not([open])");
  folded.forEach(details => { details.open = true; });
});
addEventListener("afterprint", () => folded.forEach(details => { details.open = false; }));
