// A sentence with its versions, and the section of the page where a student hears and changes them.
// core/teaching/lesson-sentence.c writes the description.
const SLOWING = 1.5;

class Sentence {
  // `sounds` are the recording alone or, on a page that only plays, each version.
  constructor(index, sounds, engine) {
    const { melody } = LESSON.sentences[index];

    melody.f0.hz = new Float32Array(fromBase64(melody.f0.hz).buffer);
    this.index = index;
    this.melody = melody;
    this.sounds = sounds;
    this.engine = engine;
    this.handle = engine?.open(sounds[0], melody);
    this.versions = engine ? melody.versions : melody.versions.slice(0, sounds.length);
    this.momel = melody.versions[1];
    this.whole = { start: 0, end: melody.duration };
  }

  render(version, slowing) {
    if (!this.engine) return this.sounds[this.versions.indexOf(version)];
    const own = version.rhythm.length > 0 ? version.rhythm : [{ time: 0, factor: 1 }];
    const rhythm = own.map(({ time, factor }) => ({ time, factor: factor * slowing }));

    return { samples: this.engine.render(this.handle, version.targets, rhythm), rate: this.melody.rate };
  }

  // From the recording's time to that of a version with its own rhythm, and back.
  stretch({ times }, time) {
    const place = clamp(time / this.melody.timeStep, 0, times.length - 1.001);
    const i = Math.floor(place);

    return times.length > 0 ? times[i] + (place - i) * (times[i + 1] - times[i]) : time;
  }

  unstretch({ times }, time) {
    return times.length > 0 ? times.filter((other) => other < time).length * this.melody.timeStep : time;
  }

  // All times, and that which follow() gets, are the recording's.
  play(version, { span = this.whole, from = span.start, slow = false, loop = false, control, follow = (_) => {} }) {
    const slowing = slow ? SLOWING : 1;
    const place = (time) => slowing * this.stretch(version, time);

    player.play(this.render(version, slowing), {
      span: { start: place(span.start), end: place(span.end) },
      from: place(from),
      loop,
      control,
      follow: (time) => follow(time === null ? null : this.unstretch(version, time / slowing)),
    });
  }

  imitate(attempt) {
    return this.engine.imitate(this.handle, this.momel.targets, attempt);
  }
}

function spell(targets) {
  return targets.map(({ tone }) => LESSON.tones[tone].letter);
}

class SentenceView {
  constructor(sentence, section) {
    const editing = {
      select: (index) => this.select(index),
      move: (index, time, hz) => this.edit(index, { time, hz }),
      setTone: (index, tone) => this.setTone(index, tone),
      hear: () => this.hear(this.version),
    };
    const playWord = (word, control) => this.play(this.version, word, control);

    this.sentence = sentence;
    this.mine = { id: "mine", name: say("mine"), targets: [], rhythm: [], times: [] };
    this.version = sentence.versions[0];
    this.options = { loop: false, slow: false };
    this.position = null;
    this.replay = null;
    this.figure = new Figure(sentence.melody, sentence.sounds[0], { playWord, ...(sentence.engine && editing) });
    this.buttons = new Map([...sentence.versions, this.mine].map((version) =>
      [version, playButton(version.name, () => this.switchTo(version), { class: `play ${version.id}`, dir: "auto" })]));
    this.palette = makeTonePalette((tone) => this.setTone(this.figure.scene.selected, tone));
    this.reset = button(say("reset"), () => this.discard());
    // What comes and goes is under the figure, which must not move during a drag.
    section.append(row(...sentence.versions.map((version) => this.buttons.get(version))), this.figure.element, this.palette,
      row(this.makeToggle("loop"), sentence.engine ? this.makeToggle("slow") : "", this.buttons.get(this.mine), this.reset),
      sentence.engine ? new Imitation(this).element : "");
    this.choose(this.version);
  }

  makeToggle(name) {
    const change = ({ target }) => {
      this.options[name] = target.checked;
      if (this.position !== null) this.replay(this.position);
    };

    return make("label", { class: "toggle" }, make("input", { type: "checkbox", change }), say(name));
  }

  // The original has no targets, so Momel's are shown with it.
  get shown() {
    return this.version.targets.length > 0 ? this.version : this.sentence.momel;
  }

  choose(version) {
    const before = this.figure.scene;

    this.version = version;
    const { targets } = this.shown;
    const selected = before.targets.length === targets.length ? before.selected : -1;

    this.figure.show({ curves: [...new Set([this.sentence.momel, this.shown])], targets, labels: [spell(targets)], selected });
    this.figure.handles.className = this.shown.id;
    this.buttons.forEach((control, other) => control.setAttribute("aria-pressed", String(other === version)));
    this.buttons.get(this.mine).hidden = this.reset.hidden = this.mine.targets.length === 0;
    this.palette.hidden = selected < 0;
  }

  play(version, span, control, from = span.start) {
    const follow = (time) => {
      this.position = time;
      this.figure.showCursor(time);
    };

    this.replay = (time) => this.play(version, span, control, time);
    this.sentence.play(version, { span, from, control, follow, ...this.options });
  }

  hear(version, from = 0) {
    this.choose(version);
    this.play(version, this.sentence.whole, this.buttons.get(version), from);
  }

  // While one version plays, another takes over at the same place.
  switchTo(version) {
    this.hear(version, this.position ?? 0);
  }

  select(selected) {
    this.figure.show({ selected });
    this.palette.hidden = false;
  }

  // The first change copies the version that is shown. The tone of the next target may count from
  // this one, so both are named again.
  edit(index, change) {
    const { targets, rhythm, times } = this.shown;
    const changed = targets.map((target, i) => (i === index ? { ...target, ...change } : target));
    const named = this.sentence.engine.nameTones(changed, this.sentence.melody);

    Object.assign(this.mine, { targets: changed.map((target, i) => (i === index || i === index + 1 ? named[i] : target)), rhythm, times });
    this.choose(this.mine);
  }

  setTone(index, tone) {
    const { engine, melody } = this.sentence;

    this.edit(index, { tone, hz: engine.estimatePitch(tone, this.shown.targets[index - 1]?.hz ?? melody.key, melody) });
    this.hear(this.mine);
  }

  discard() {
    player.stop();
    this.mine.targets = [];
    this.choose(this.sentence.momel);
    this.buttons.get(this.sentence.momel).focus();
  }
}
