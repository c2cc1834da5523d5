// A listener's way through the test, from their name to the completion link.
"use strict";

// In the address, as recruiting sites send it.
const ID_PARAMETERS = ["participant", "PROLIFIC_PID", "workerId", "id"];

const heading = (title) => make("h1", {}, title);
const paragraph = (words, className = "") => make("p", { className, hidden: words === "" }, words);
const tidy = (typed) => typed.normalize("NFC").trim();

// Resolves to whether the second was chosen.
function askChoice(page, elements, no, yes) {
  return new Promise((resolve) => show(page, ...elements,
    makeRow("", [makeButton(no, () => resolve(false)), makeButton(yes, () => resolve(true), "main")])));
}

function askForm(page, elements, questions) {
  const fields = questions.map(({ choices }) => choices.length > 0
    ? make("select", { required: true }, ...["", ...choices].map((value) => make("option", { value }, value)))
    : make("input", { required: true, maxLength: TEST.longestText, pattern: ".*\\S.*", autocomplete: "off" }));
  const form = make("form", {}, ...fields.map((field, index) => make("label", {}, questions[index].text, field)),
    make("button", { className: "main" }, text("goOn")));

  show(page, ...elements, form);
  fields[0].focus();
  return new Promise((resolve) => {
    form.onsubmit = (event) => {
      event.preventDefault();
      resolve(fields.map((field) => (field.tagName === "INPUT" ? tidy(field.value) : field.value)));
    };
  });
}

function findIdInAddress() {
  const parameters = new URLSearchParams(location.search);
  return tidy(ID_PARAMETERS.map((name) => parameters.get(name)).find(Boolean) ?? "");
}

async function askName() {
  const [name] = await askForm("name", [heading(text("who")), paragraph(text("whoHelp"))], [{ text: text("name"), choices: [] }]);
  const run = await store.open(name);
  const isSame = run.similar && (await askChoice("similar", [heading(text("similar", run.similar))], text("new"), text("yes")));

  return isSame ? store.open(run.similar) : run;
}

// Null if the listener does not agree.
async function enrol(listener) {
  const consent = [heading(text("consent")), paragraph(TEST.consent, "text")];

  if (TEST.consent !== "" && !(await askChoice("consent", consent, text("disagree"), text("agree")))) return null;
  return store.begin(listener, TEST.questions.length > 0 ? await askForm("questions", [heading(text("about"))], TEST.questions) : []);
}

function offerAnotherName() {
  const forget = () => {
    memory.set("listener", null);
    location.reload();
  };
  return findIdInAddress() === "" ? [makeRow("hint", [makeButton(text("notMe"), forget)])] : [];
}

function waitForStart(run, title, words, ...more) {
  return new Promise((resolve) => {
    const start = () => {
      player.unlock();
      resolve();
    };
    show("ready", heading(title), paragraph(words, "text"), paragraph(text(run.next > 0 ? "sameVolume" : "volume"), "hint"),
      makeRow("", [makeButton(text("sample"), () => player.play(TEST.sample)), makeButton(text("start"), start, "main")]), ...more);
  });
}

function showProgress(run) {
  const total = run.trials.length;

  document.getElementById("progress").value = run.next / total;
  document.getElementById("count").textContent = run.next < TEST.practice
    ? text("practice", run.next + 1, TEST.practice)
    : text("trial", Math.min(run.next + 1, total) - TEST.practice, total - TEST.practice);
}

async function takeTrials(run) {
  const first = run.next;

  show("loading", paragraph(text("loading")));
  await player.preload([TEST.sample, ...run.trials.slice(first).flatMap((trial) => trial.sounds)],
    (share) => (document.getElementById("progress").value = share));
  showProgress(run);
  await waitForStart(run, text(first > 0 ? "welcomeBack" : "welcome", run.listener), TEST.instructions, ...offerAnotherName());
  for (; run.next < run.trials.length; run.next++) {
    const trial = run.trials[run.next];

    showProgress(run);
    if (run.next > first && run.next === TEST.practice) await waitForStart(run, text("practiceOver"), TEST.instructions);
    if (run.next > first && trial.afterBreak) await waitForStart(run, text("pause"), TEST.breakText || TEST.instructions);
    await store.answer(run, { ...(await askTrial(trial)), resumed: first > 0 && run.next === first });
  }
}

// Where the answers are still in the browser, the link waits until they have been saved.
function finish(run) {
  const href = TEST.completion.replaceAll("{listener}", encodeURIComponent(run.listener));
  const completion = make("a", { className: "button main", id: "completion", href, hidden: href === "" }, text("complete"));
  const links = [completion];

  if (store === browserStore) {
    const file = new Blob([store.formatCsv(run.listener)], { type: "text/csv" });
    const download = `answers-${run.listener.replace(/[^\p{L}\p{N}]/gu, "_")}.csv`;

    completion.hidden = true;
    links.unshift(make("a", { className: "button main", id: "download", href: URL.createObjectURL(file), download,
      onclick: () => { completion.hidden = href === ""; } }, text("download")));
  }
  showProgress(run);
  show("done", heading(text("thanks")), paragraph(text(store === browserStore ? "send" : "saved")), paragraph(TEST.farewell),
    makeRow("", links), ...offerAnotherName());
}

async function main() {
  const known = findIdInAddress() || memory.get("listener");
  let run = known ? await store.open(known) : await askName();

  if (!run.hasBegun) run = await enrol(run.listener);
  if (run === null) return show("declined", paragraph(text("declined")));
  if (findIdInAddress() === "") memory.set("listener", run.listener);
  if (run.next < run.trials.length) await takeTrials(run);
  return finish(run);
}

document.documentElement.lang = TEST.language;
document.title = text("title");
main().catch((error) => {
  notify(error.message);
  show("failed", makeRow("", [makeButton(text("reload"), () => location.reload(), "main")]));
});
