// Brings an explorer to life. Its data stand in the page: see cartels/report/explorer.py.
addEventListener("DOMContentLoaded", () => document.querySelectorAll(".explorer:not(.live)").forEach(explore));

async function explore(root) {
  const { sliders, panels, says, commands, start, home, config } = JSON.parse(
    root.querySelector("script").textContent,
  );
  root.classList.add("live");
  const make = (tag, properties, ...children) => {
    const element = Object.assign(document.createElement(tag), properties);
    element.append(...children);
    return element;
  };
  const rows = (panel, position) => {
    const columns = Object.entries({ ...panel.shared, ...panel.frames[panel.shows[position]] });
    return columns[0][1].map((_, i) => Object.fromEntries(columns.map(([k, v]) => [k, v[i]])));
  };

  const inputs = sliders.map(({ name, stops, home }) =>
    make("input", { type: "range", autocomplete: "off", name, min: 0, max: stops.length - 1, value: home }),
  );
  const values = sliders.map(() => make("b"));
  const controls = sliders.map((slider, i) => {
    const track = make("span", { className: "track" }, inputs[i]);
    track.style.setProperty("--home", slider.home / Math.max(slider.stops.length - 1, 1));
    inputs[i].setAttribute("aria-label", slider.label);
    return make("label", {}, make("span", {}, `${slider.label}: `, values[i]), track);
  });
  const plots = panels.map(() => make("div", { className: "plot" }));
  const sentence = make("p", { className: "says" });
  sentence.setAttribute("aria-live", "polite");
  const command = make("code");
  const copy = make("button", { type: "button" }, "Copy");
  const reset = make("button", { type: "button" }, "Reset");
  root.append(
    make("div", { className: "sliders" }, ...controls),
    sentence,
    make("div", { className: "panels" },
      ...panels.map(({ title }, i) => make("div", {}, make("p", {}, title), plots[i]))),
    make("p", { className: "ghost" }, `▲ and the dashed ghost mark ${home}. `, reset),
    make("p", { className: "command" }, command, copy),
  );
  let stride = commands.length; // how far apart two positions are that differ by one stop
  for (const { label, stops } of sliders) {
    stride /= stops.length;
    const first = (n) => n - (Math.floor(n / stride) % stops.length) * stride;
    if (stops.length > 1 && commands.every((text, n) => text === commands[first(n)])) {
      const why = `“${label}” only picks what is drawn here. It is no parameter of that notebook, so the command leaves it out.`;
      root.append(make("p", { className: "ghost" }, why));
    }
  }

  const views = await Promise.all(
    panels.map(async (panel, i) => {
      const spec = { ...panel.spec, width: "container", datasets: { now: [], ghost: rows(panel, start) } };
      return (await vegaEmbed(plots[i], spec, { config, actions: false, renderer: "svg" })).view;
    }),
  );

  async function show() {
    const position = inputs.reduce((n, input, i) => n * sliders[i].stops.length + +input.value, 0);
    inputs.forEach((input, i) => {
      values[i].textContent = sliders[i].texts[input.value];
      const note = +input.value === sliders[i].home ? `, ${home}` : "";
      input.setAttribute("aria-valuetext", values[i].textContent + note);
    });
    sentence.textContent = says[position];
    command.textContent = commands[position];
    copy.textContent = "Copy";
    await Promise.all(views.map((view, i) => view.data("now", rows(panels[i], position)).runAsync()));
    root.dataset.position = position;
  }

  root.addEventListener("input", show);
  reset.addEventListener("click", () => {
    inputs.forEach((input, i) => (input.value = sliders[i].home));
    show();
  });
  copy.addEventListener("click", async () => {
    getSelection().selectAllChildren(command); // for Ctrl+C, where a page may not use the clipboard
    await navigator.clipboard?.writeText(command.textContent).then(() => (copy.textContent = "Copied"), () => {});
  });
  const images = [...document.querySelectorAll("main img")];
  images.find((image) => root.compareDocumentPosition(image) & Node.DOCUMENT_POSITION_FOLLOWING).remove(); // the still picture
  root.views = views;
  await show();
}
