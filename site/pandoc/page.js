// Search, and a menu that starts closed on a phone.
const up = document.currentScript.dataset.up;
document.getElementById("menu").open = matchMedia("(min-width: 60rem)").matches;

const make = (tag, properties, ...children) => {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
};

// The words around the first match, with the match marked.
function passage(text, words) {
  const lower = text.toLowerCase();
  const match = [words.join(" "), ...words].find((word) => lower.includes(word)) ?? "";
  const start = lower.indexOf(match), end = start + match.length;
  const before = start > 50 ? text.slice(start - 50, start).replace(/^\S*/, "…") : text.slice(0, start);
  const after = text.length > end + 80 ? text.slice(end, end + 80).replace(/\S*$/, "…") : text.slice(end);
  return make("small", {}, before, make("mark", {}, text.slice(start, end)), after);
}

document.getElementById("search").addEventListener("input", ({ target }) => {
  const words = target.value.toLowerCase().split(/\s+/).filter(Boolean);
  const count = (page, word) => `${page.title} ${page.text}`.toLowerCase().split(word).length - 1;
  const score = (page) => 10 * count(page, words.join(" ")) + count(page, words[0]);
  const links = PAGES.filter((page) => words.length && words.every((word) => count(page, word)))
    .sort((a, b) => score(b) - score(a))
    .slice(0, 8)
    .map(({ link, title, text }) => make("a", { href: up + link }, title, passage(text, words)));
  const nothing = words.length ? ["Nothing found."] : [];
  document.getElementById("found").replaceChildren(...(links.length ? links : nothing));
});
