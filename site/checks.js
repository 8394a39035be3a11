// Filter the table of all checks. The address keeps the filters, so a view can be linked to.
const form = document.getElementById("filters");
const rows = [...document.querySelectorAll("#all-checks tbody tr")];

const plain = (text) => text.toLowerCase().replace(/\s+/g, " ");
// Cell by cell, or a number would run into its neighbour.
const texts = rows.map((row) =>
  plain([...row.querySelectorAll("td, td > a")].map((part) => part.textContent).join(" | ")),
);

// A word keeps the number after it, so "table 3" finds neither Figure 3 nor Table 30.
function terms(words) {
  return (plain(words).match(/\S+(?: \d\S*)?/g) ?? []).map(
    (term) => new RegExp(term.replace(/[^\p{L}\p{N} ]/gu, "\\$&").replace(/\d$/, "$&(?!\\d)")),
  );
}

function filter() {
  const { paper, verdict, scored, words } = Object.fromEntries(new FormData(form));
  const wanted = terms(words);
  rows.forEach((row, i) => {
    row.hidden = !(
      (!paper || row.dataset.paper === paper) &&
      (!verdict || row.dataset.verdict === verdict) &&
      (!scored || "scored" in row.dataset) &&
      wanted.every((term) => term.test(texts[i]))
    );
  });
  form.elements.shown.value = `${rows.filter((row) => !row.hidden).length} of ${rows.length} checks`;
}

for (const [name, value] of new URLSearchParams(location.search)) {
  if (name === "scored") form.elements.scored.checked = true;
  else if (form.elements[name]) form.elements[name].value = value;
}
form.addEventListener("submit", (event) => event.preventDefault());
form.addEventListener("input", () => {
  filter();
  history.replaceState(null, "", `?${new URLSearchParams(new FormData(form))}`);
});
filter();
