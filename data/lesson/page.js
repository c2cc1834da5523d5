// Puts the page together. Until then, and without scripts, the browser's own controls play it.

// Each tab is { name, panel, show(panel) }.
function makeTabs(tabs) {
  const open = (chosen) => {
    player.stop();
    Imitation.cancelAll();
    tabs.forEach((tab, i) => {
      tab.panel.hidden = tab !== chosen;
      buttons[i].setAttribute("aria-current", String(tab === chosen));
    });
    chosen.show?.(chosen.panel);
  };
  const buttons = tabs.map((tab) => button(say(tab.name), () => open(tab), { id: tab.name }));

  open(tabs[0]);
  return make("nav", {}, ...buttons);
}

async function loadSentence(section, index, engine) {
  const { rate } = LESSON.sentences[index].melody;
  const decode = ({ src }) => decodeSound(fromBase64(src.slice(src.indexOf(",") + 1)).buffer, rate);

  return new Sentence(index, await Promise.all([...section.querySelectorAll("audio")].map(decode)), engine);
}

async function begin(main) {
  const sections = [...main.querySelectorAll("section")];
  const engine = await Engine.load().catch(() => main.prepend(make("p", { class: "warning" }, say("noEngine"))));
  const sentences = await Promise.all(sections.map((section, index) => loadSentence(section, index, engine)));

  main.querySelectorAll("audio").forEach((audio) => audio.remove());
  main.prepend(make("p", { class: "hint" }, say("help"), " ", engine ? say("editHelp") : ""));
  sentences.forEach((sentence, i) => new SentenceView(sentence, sections[i]));

  const exercises = new Exercises(sentences);
  /** @type {any[]} */
  const tabs = [{ name: "sentences", panel: main }];

  if (exercises.cards.length > 0) tabs.push({ name: "exercises", panel: make("div", { class: "card" }), show: (panel) => exercises.show(panel) });
  if (scores.tasks.length > 0) tabs.push({ name: "scores", panel: make("div", { class: "card" }), show: (panel) => scores.show(panel) });
  main.after(...tabs.slice(1).map(({ panel }) => panel));
  if (tabs.length > 1) main.before(makeTabs(tabs));
  addEventListener("keydown", ({ key }) => key === "Escape" && player.stop());
}

const ready = begin(document.querySelector("main")).catch((error) => {
  document.querySelector("main").prepend(make("p", { class: "warning" }, `${say("silent")} ${error}`));
});
