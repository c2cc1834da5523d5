// One trial: its sounds and its form, which is as Melograph describes it. No task is known here.
"use strict";

const GAP_MILLISECONDS = 500;
const FEEDBACK_MILLISECONDS = 1800;

// Text goes in as text, and never as HTML.
function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

const makeRow = (className, children) => make("div", { className: `row ${className}` }, ...children);
const makeButton = (label, onclick, className = "") => make("button", { type: "button", onclick, className }, label);

function show(page, ...children) {
  const main = document.querySelector("main");
  main.dataset.page = page;
  main.replaceChildren(...children);
  main.focus({ preventScroll: true });
  document.onkeydown = null;
}

// There is one audio element, because a phone lets only one that a tap has started play again.
const player = {
  audio: document.querySelector("audio"),
  loaded: new Map(),
  serial: 0,

  // A page that is opened as a file may not fetch, and has no need to.
  async preload(urls, report) {
    const waiting = location.protocol === "file:" ? [] : [...new Set(urls)].filter((url) => !this.loaded.has(url));
    const total = waiting.length;
    const work = async () => {
      while (waiting.length > 0) {
        const url = waiting.pop();
        this.loaded.set(url, URL.createObjectURL(await request(url, {}, (response) => response.blob())));
        report(1 - waiting.length / total);
      }
    };
    await Promise.all([work(), work(), work()]);
  },

  // True if it was heard to its end; false if it failed. If another takes over, it never resolves.
  play(url) {
    const serial = this.stop();
    this.audio.src = this.loaded.get(url) ?? url;
    return new Promise((resolve) => {
      this.audio.onended = () => resolve(true);
      this.audio.onerror = () => resolve(false);
      this.audio.onpause = () => !this.audio.ended && this.audio.paused && resolve(false);
      this.audio.play().catch(() => serial === this.serial && resolve(false));
    });
  },

  stop() {
    this.audio.onended = this.audio.onerror = this.audio.onpause = null;
    this.audio.pause();
    return ++this.serial;
  },

  // For a tap, so that the trials may then start by themselves.
  unlock() {
    this.play(TEST.sample);
    this.stop();
  },
};

function markChosen(buttons, values) {
  buttons.forEach((button, index) => {
    button.classList.toggle("chosen", values.includes(index));
    button.setAttribute("aria-pressed", values.includes(index));
  });
}

function makeLabels(trial) {
  const labels = trial.labels.map((label) => make("span", {}, label));
  return make("div", { className: trial.hasReference ? "labels bands" : "labels" }, ...labels);
}

// Each kind of form gives its elements, and what a key does. It calls view.submit() with the values,
// or view.offer() with those that Next would submit.
const forms = {
  pick(trial, view) {
    const choose = (index) => {
      markChosen(buttons, [index]);
      view.submit([index]);
    };
    const buttons = trial.buttons.map((label, index) => makeButton(label, () => choose(index)));
    return { elements: [makeRow("answers", buttons)], press: (key) => buttons[key - 1]?.click() };
  },

  rank(trial, view) {
    let ranked = [];
    const choose = (index) => {
      ranked = ranked.includes(index) ? ranked.slice(0, ranked.indexOf(index)) : [...ranked, index];
      markChosen(buttons, ranked);
      buttons.forEach((button, i) => (button.dataset.rank = ranked.includes(i) ? `${ranked.indexOf(i) + 1}. ` : ""));
      view.next.disabled = true;
      if (ranked.length >= buttons.length - 1) view.offer([...new Set([...ranked, ...buttons.keys()])]);
    };
    const buttons = trial.buttons.map((label, index) => makeButton(label, () => choose(index)));
    return { elements: [makeRow("answers", buttons), view.next], press: (key) => buttons[key - 1]?.click() };
  },

  score(trial, view) {
    let typed = "";
    const choose = (index) => {
      markChosen(buttons, [index]);
      view.offer([index]);
    };
    const buttons = Array.from({ length: trial.most - trial.least + 1 }, (_, index) =>
      makeButton(String(trial.least + index), () => choose(index)));
    const press = (key) => {
      typed = typed !== "" && buttons[Number(typed + key) - trial.least] ? typed + key : key;
      buttons[Number(typed) - trial.least]?.click();
    };
    return { elements: [makeRow("scores", buttons), makeLabels(trial), view.next], press };
  },

  sliders(trial, view) {
    const first = Number(trial.hasReference);
    const values = trial.lamps.slice(first).map(() => null);
    const unheard = new Set(trial.hasReference ? values.keys() : []);
    const update = () => !values.includes(null) && unheard.size === 0 && view.offer(values);
    const rows = values.map((_, index) => {
      const output = make("output");
      const slider = make("input", { type: "range", min: trial.least, max: trial.most, className: "untouched" });

      slider.setAttribute("aria-label", trial.lamps[first + index]);
      slider.oninput = slider.onpointerup = () => {
        values[index] = slider.valueAsNumber - trial.least;
        output.value = slider.value;
        slider.className = "";
        update();
      };
      if (!trial.hasReference) return make("div", { className: "slider" }, slider, output);
      view.lamps[index + 1].classList.add("unheard");
      view.lamps[index + 1].addEventListener("click", () => {
        view.lamps[index + 1].classList.remove("unheard");
        unheard.delete(index);
        update();
      });
      return make("div", { className: "slider" }, view.lamps[index + 1], slider, output);
    });
    const press = (key) => trial.hasReference && view.lamps[key]?.click();
    return { elements: [makeLabels(trial), ...rows, view.next], press };
  },
};

class TrialView {
  constructor(trial, done) {
    this.trial = trial;
    this.done = done;
    this.heardAt = null;
    this.replays = 0;
    this.lamps = trial.lamps.map((sign, index) =>
      trial.hasReference ? makeButton(sign, () => this.playAlone(index)) : make("span", { className: "lamp" }, sign));
    this.stretches = trial.stretches.map((stretch) => makeButton(stretch, ({ target }) =>
      target.setAttribute("aria-pressed", target.getAttribute("aria-pressed") !== "true")));
    this.next = make("button", { type: "button", className: "main", disabled: true }, text("next"));
    this.replay = makeButton("", () => this.playAll());
    this.hint = make("p", { className: trial.hintIsForKeys ? "hint keys" : "hint" }, trial.hint);
    this.form = forms[trial.kind](trial, this);
    this.fields = make("fieldset", { disabled: !trial.hasReference }, ...this.form.elements);
  }

  start() {
    show("trial", make("h1", {}, this.trial.question),
      makeRow("", this.trial.hasReference ? [this.lamps[0]] : this.lamps), makeRow("stretches", this.stretches),
      this.fields, this.hint, makeRow("", [this.replay]));
    document.onkeydown = (event) => this.press(event);
    this.replay.hidden = true;
    if (!this.trial.hasReference) return this.playAll();
    this.heardAt = performance.now();
    return this.playAlone(0);
  }

  press(event) {
    if (event.repeat || event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key === "r" && !this.replay.hidden) this.replay.click();
    if (this.fields.disabled) return;
    if (/^[\d-]$/.test(event.key)) this.form.press(event.key);
    if (event.key === "Enter" && !this.next.disabled) {
      event.preventDefault();
      this.next.click();
    }
  }

  light(sound) {
    this.lamps.forEach((lamp, index) => lamp.classList.toggle("sounding", index === sound));
  }

  async playAlone(sound) {
    this.light(sound);
    const heard = await player.play(this.trial.sounds[sound]);
    this.light(-1);
    return heard;
  }

  // A trial that could not be played can always be played again.
  async playAll() {
    let heard = true;

    if (this.heardAt !== null) this.replays++;
    this.replay.disabled = true;
    for (let sound = 0; heard && sound < this.trial.sounds.length; sound++) {
      await sleep(GAP_MILLISECONDS);
      if (this.isAnswered) return;
      heard = await this.playAlone(sound);
    }
    if (heard) this.heardAt ??= performance.now();
    if (!heard || this.hasFailed) notify(heard ? "" : text("silent"));
    this.hasFailed = !heard;

    const isOpen = this.heardAt !== null;
    this.fields.disabled = !isOpen;
    this.replay.textContent = isOpen ? text("replay", TEST.replays - this.replays) : text("play");
    this.replay.hidden = isOpen && TEST.replays === 0;
    this.replay.disabled = isOpen && this.replays >= TEST.replays;
  }

  offer(values) {
    this.next.disabled = false;
    this.next.onclick = () => this.submit(values);
  }

  async submit(values) {
    const day = 24 * 3600 * 1000;
    const milliseconds = Math.min(Math.round(performance.now() - this.heardAt), day);
    const marked = [...this.stretches.keys()].filter((index) => this.stretches[index].getAttribute("aria-pressed") === "true");
    const right = this.trial.feedback;

    this.isAnswered = this.fields.disabled = this.replay.disabled = true;
    player.stop();
    if (right >= 0) {
      this.hint.className = values[0] === right ? "right" : "wrong";
      this.hint.setAttribute("role", "status");
      this.hint.textContent = values[0] === right ? text("right") : text("wrong", this.trial.buttons[right]);
      await sleep(FEEDBACK_MILLISECONDS);
    }
    this.done({ values, marked, milliseconds, replays: this.replays });
  }
}

const askTrial = (trial) => new Promise((done) => new TrialView(trial, done).start());
