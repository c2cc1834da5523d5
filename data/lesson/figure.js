// A sentence's waveform, F0, curves, targets, tones and words. It is laid out in pixels, and
// scrolls where the screen is too narrow for it.
const LAYOUT = { left: 34, right: 14, wave: 36, pitchTop: 48, pitchBottom: 218, tones: 238, line: 18, words: 44 };

// In pixels: the least for a second, for a tone's letter, and for a word beside its letters.
const LEAST = { second: 130, tone: 15, letter: 9, word: 14 };

// Moves boxes { middle, width } apart until none overlap, within 0 and `end`. Returns their middles.
function spread(boxes, end) {
  const middles = boxes.map(({ middle }) => middle);
  let edge = 0;

  boxes.forEach(({ width }, i) => {
    middles[i] = Math.max(middles[i], edge + width / 2);
    edge = middles[i] + width / 2;
  });
  edge = end;
  for (let i = boxes.length - 1; i >= 0; i--) {
    middles[i] = Math.min(middles[i], edge - boxes[i].width / 2);
    edge = middles[i] - boxes[i].width / 2;
  }
  return middles;
}

function trace(points, gap = Infinity) {
  return points.map(([x, y], i) => `${i > 0 && x - points[i - 1][0] < gap ? "L" : "M"}${x.toFixed(1)} ${y.toFixed(1)}`).join("");
}

class Figure {
  // `actions` may have playWord(word, control), and for targets select(index), move(index, time, hz),
  // setTone(index, tone) and hear().
  constructor(melody, sound, actions) {
    const pitches = [...melody.f0.hz.filter((hz) => hz > 0), ...melody.versions.flatMap((version) =>
      version.targets.filter((target) => this.holds(target, melody)).map(({ hz }) => hz))];
    const key = melody.key || 150;

    this.melody = melody;
    this.sound = sound;
    this.actions = actions;
    this.low = pitches.reduce((a, b) => Math.min(a, b), key / 2 ** (melody.range / 2)) / 2 ** (2 / 12);
    this.high = pitches.reduce((a, b) => Math.max(a, b), key * 2 ** (melody.range / 2)) * 2 ** (3 / 12);
    this.width = 0;
    this.scene = { curves: [], targets: [], labels: [], selected: -1, attempt: [], marks: [] };
    this.svg = make("svg", { role: "img", "aria-label": say("figure") });
    this.cursor = make("div", { class: "cursor", hidden: "" });
    this.handles = make("div");
    this.words = melody.words.map((word) =>
      playButton(word.label, (control) => actions.playWord(word, control), { class: "word", dir: "auto" }));
    this.sheet = make("div", { class: "figure" }, this.svg, this.cursor, this.handles, ...this.words);
    this.element = make("div", { class: "frame" }, this.sheet);
    new ResizeObserver(() => this.draw()).observe(this.element);
  }

  holds({ time }, melody = this.melody) {
    return time >= 0 && time <= melody.duration;
  }

  x(time) {
    return LAYOUT.left + ((this.width - LAYOUT.left - LAYOUT.right) * time) / this.melody.duration;
  }

  y(hz) {
    const share = Math.log(hz / this.low) / Math.log(this.high / this.low);
    return LAYOUT.pitchBottom - (LAYOUT.pitchBottom - LAYOUT.pitchTop) * clamp(share, 0, 1);
  }

  timeAt(x) {
    return (x - this.x(0)) / (this.x(1) - this.x(0));
  }

  pitchAt(y) {
    return this.low * (this.high / this.low) ** ((LAYOUT.pitchBottom - y) / (LAYOUT.pitchBottom - LAYOUT.pitchTop));
  }

  // Curves are { id, targets }. Labels are rows of texts, one for each target. Marks are spans.
  show(changes) {
    Object.assign(this.scene, changes);
    this.draw();
  }

  showCursor(time) {
    this.cursor.hidden = time === null;
    if (time === null) return;
    const x = this.x(time);
    this.cursor.style.left = `${x}px`;
    if (x < this.element.scrollLeft || x > this.element.scrollLeft + this.element.clientWidth - 20)
      this.element.scrollLeft = x - 40;
  }

  draw() {
    if (this.element.clientWidth === 0) return;
    const wordWidths = this.melody.words.map(({ label }) => LEAST.word + LEAST.letter * label.length);
    const wordsTop = LAYOUT.tones + LAYOUT.line * Math.max(0, this.scene.labels.length - 1) + 8;
    const height = wordsTop + (this.words.length > 0 ? LAYOUT.words : 0);

    this.width = Math.max(this.element.clientWidth, LEAST.second * this.melody.duration,
      wordWidths.reduce((a, b) => a + b, 0), LEAST.tone * this.scene.targets.length);
    Object.assign(this.sheet.style, { width: `${this.width}px`, height: `${height}px` });
    this.svg.replaceChildren(...this.drawMarks(), ...this.drawGrid(), this.drawWave(), this.drawF0(),
      ...this.scene.curves.map((curve) => this.drawCurve(curve)), this.drawAttempt(), ...this.drawLabels());
    this.placeHandles();
    this.placeWords(wordWidths, wordsTop);
  }

  drawMarks() {
    return this.scene.marks.map(({ start, end }) =>
      make("path", { class: "mark", d: `M${this.x(start)} ${LAYOUT.pitchTop}H${this.x(end)}V${LAYOUT.pitchBottom}H${this.x(start)}Z` }));
  }

  drawGrid() {
    const edges = this.melody.words.flatMap(({ start, end }) => [start, end]);
    const parts = [make("path", { class: "grid", d: edges.map((time) => `M${this.x(time)} 0V${LAYOUT.pitchBottom}`).join("") })];

    for (const hz of [50, 70, 100, 150, 200, 300, 400, 600, 800].filter((hz) => hz > this.low && hz < this.high))
      parts.push(make("path", { class: "grid", d: `M${LAYOUT.left} ${this.y(hz)}H${this.width}` }),
        make("text", { class: "axis", x: LAYOUT.left - 4, y: this.y(hz) + 4 }, String(hz)));
    return [...parts, make("text", { class: "axis", x: LAYOUT.left - 4, y: LAYOUT.pitchTop - 8 }, "Hz")];
  }

  drawWave() {
    const { samples } = this.sound;
    const peaks = new Float32Array(Math.round(this.x(this.melody.duration) - this.x(0)));

    if (this.wave?.length === peaks.length) return this.wave.path;
    samples.forEach((value, i) => {
      const column = Math.floor((i * peaks.length) / samples.length);
      peaks[column] = Math.max(peaks[column], Math.abs(value));
    });
    const middle = LAYOUT.wave / 2;
    const scale = middle / peaks.reduce((a, b) => Math.max(a, b), 1e-6);
    const bars = Array.from(peaks, (peak, i) => `M${LAYOUT.left + i + 0.5} ${(middle - scale * peak - 0.3).toFixed(1)}v${(2 * scale * peak + 0.6).toFixed(1)}`);

    this.wave = { length: peaks.length, path: make("path", { class: "wave", d: bars.join("") }) };
    return this.wave.path;
  }

  drawF0() {
    const { start, step, hz } = this.melody.f0;
    const dots = Array.from(hz, (value, i) => (value > 0 ? `${trace([[this.x(start + i * step), this.y(value)]])}h0` : ""));

    return make("path", { class: "f0 original", d: dots.join("") });
  }

  // Two parabolas from each target to the next, as in core/melody/spline.h.
  drawCurve({ id, targets }) {
    const ease = (share) => (this.melody.linear ? share : share < 0.5 ? 2 * share ** 2 : 1 - 2 * (1 - share) ** 2);
    const points = [];

    targets.slice(1).forEach((to, i) => {
      for (let step = 0, from = targets[i]; step <= 24; step++) {
        const time = from.time + ((to.time - from.time) * step) / 24;
        if (this.holds({ time })) points.push([this.x(time), this.y(from.hz + (to.hz - from.hz) * ease(step / 24))]);
      }
    });
    return make("path", { class: `curve ${id}`, d: trace(points) });
  }

  drawAttempt() {
    const points = this.scene.attempt.map(({ time, hz }) => [this.x(time), this.y(hz)]);

    return make("path", { class: "curve attempt", d: trace(points, this.x(0.035) - this.x(0)) });
  }

  drawLabels() {
    const shown = this.scene.targets.flatMap((target, i) => (this.holds(target) ? [i] : []));
    const middles = spread(shown.map((i) => ({ middle: this.x(this.scene.targets[i].time), width: LEAST.tone })), this.width);

    return this.scene.labels.flatMap((texts, line) => shown.map((index, i) =>
      make("text", { class: `tone line${line}`, x: middles[i], y: LAYOUT.tones + LAYOUT.line * line }, texts[index])));
  }

  placeWords(leastWidths, top) {
    const boxes = this.melody.words.map(({ start, end }, i) =>
      ({ middle: this.x((start + end) / 2), width: leastWidths[i] }));
    const middles = spread(boxes, this.width);

    this.words.forEach((word, i) => Object.assign(word.style,
      { top: `${top}px`, left: `${middles[i] - boxes[i].width / 2}px`, width: `${boxes[i].width - 2}px` }));
  }

  // The handles are kept, so that a drag or the focus outlasts a change. Tab stops at one of them.
  placeHandles() {
    const { targets, selected, labels } = this.scene;
    const stop = selected >= 0 ? selected : targets.findIndex((target) => this.holds(target));

    while (this.handles.children.length > targets.length) this.handles.lastChild.remove();
    while (this.handles.children.length < targets.length) this.handles.append(this.makeHandle(this.handles.children.length));
    targets.forEach((target, i) => {
      const handle = this.handles.children[i];

      Object.assign(handle, { hidden: !this.holds(target), tabIndex: i === stop ? 0 : -1, disabled: !this.actions.select });
      Object.assign(handle.style, { left: `${this.x(target.time)}px`, top: `${this.y(target.hz)}px` });
      handle.classList.toggle("selected", i === selected);
      handle.setAttribute("aria-label", say("target", i + 1, labels[0][i], Math.round(target.hz)));
    });
  }

  makeHandle(index) {
    return make("button", {
      type: "button",
      class: this.actions.move ? "handle movable" : "handle",
      focus: () => this.actions.select(index),
      pointerdown: (event) => this.press(event),
      keydown: (event) => this.pressKey(index, event),
    });
  }

  focus(index) {
    this.handles.children[index]?.focus();
  }

  // Handles are as wide as a finger and overlap, so the press goes to the nearest target. Without
  // motion, it only selects.
  press(down) {
    const corner = this.sheet.getBoundingClientRect();
    const distances = this.scene.targets.map((target) => (this.holds(target)
      ? Math.hypot(corner.left + this.x(target.time) - down.clientX, corner.top + this.y(target.hz) - down.clientY) : Infinity));
    const index = distances.indexOf(Math.min(...distances));
    const { time, hz } = this.scene.targets[index];
    const handle = down.currentTarget;
    let moved = false;

    down.preventDefault();
    this.focus(index);
    if (!this.actions.move) return;
    handle.setPointerCapture(down.pointerId);
    handle.onpointermove = ({ clientX, clientY }) => {
      const [right, lower] = [clientX - down.clientX, clientY - down.clientY];
      moved ||= Math.hypot(right, lower) > 4;
      if (moved) this.move(index, this.timeAt(this.x(time) + right), this.pitchAt(this.y(hz) + lower));
    };
    handle.onpointerup = handle.onpointercancel = () => {
      handle.onpointermove = handle.onpointerup = handle.onpointercancel = null;
      if (moved) this.actions.hear();
    };
  }

  move(index, time, hz) {
    const { targets } = this.scene;
    const earliest = Math.max(0, (targets[index - 1]?.time ?? -1) + 0.01);
    const latest = Math.min(this.melody.duration, (targets[index + 1]?.time ?? Infinity) - 0.01);

    this.actions.move?.(index, earliest < latest ? clamp(time, earliest, latest) : targets[index].time, clamp(hz, this.low, this.high));
  }

  pressKey(index, event) {
    const { time, hz } = this.scene.targets[index];
    const tone = LESSON.tones.findIndex(({ letter }) => letter === event.key.toUpperCase());
    const sideways = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    const upwards = { ArrowDown: -1, ArrowUp: 1 }[event.key];

    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (sideways && event.shiftKey) this.move(index, time + 0.01 * sideways, hz);
    else if (sideways) this.focus(index + sideways);
    else if (upwards) this.move(index, time, hz * 2 ** (upwards / 24));
    else if (tone >= 0) this.actions.setTone(index, tone);
    else if (event.key === "Enter" || event.key === " ") this.actions.hear();
    else return;
    event.preventDefault();
  }
}
