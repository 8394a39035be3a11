// Filter the table of all checks. The address keeps the filters, so a view can be linked to.
const form = document.getElementById("filters");
const rows = [...document.querySelectorAll("#all-checks tbody tr")];

function filter() {
  const { paper, verdict, words } = Object.fromEntries(new FormData(form));
  for (const row of rows) {
    const text = row.textContent.toLowerCase();
    row.hidden = !(
      (!paper || row.dataset.paper === paper) &&
      (!verdict || row.dataset.verdict === verdict) &&
      words.toLowerCase().split(/\s+/).every((word) => text.includes(word))
    );
  }
  form.elements.shown.value = `${rows.filter((row) => !row.hidden).length} of ${rows.length} checks`;
}

for (const [name, value] of new URLSearchParams(location.search)) {
  if (form.elements[name]) form.elements[name].value = value;
}
form.addEventListener("submit", (event) => event.preventDefault());
form.addEventListener("input", () => {
  filter();
  history.replaceState(null, "", `?${new URLSearchParams(new FormData(form))}`);
});
filter();
