// Search, and a menu that starts closed on a phone.
const up = document.currentScript.dataset.up;
document.getElementById("menu").open = matchMedia("(min-width: 60rem)").matches;

document.getElementById("search").addEventListener("input", ({ target }) => {
  const words = target.value.toLowerCase().split(/\s+/).filter(Boolean);
  const count = (page, word) => `${page.title} ${page.text}`.toLowerCase().split(word).length - 1;
  const links = PAGES.filter((page) => words.length && words.every((word) => count(page, word)))
    .sort((a, b) => count(b, words[0]) - count(a, words[0]))
    .slice(0, 8)
    .map(({ link, title }) =>
      Object.assign(document.createElement("a"), { href: up + link, textContent: title }),
    );
  const nothing = words.length ? ["Nothing found."] : [];
  document.getElementById("found").replaceChildren(...(links.length ? links : nothing));
});
