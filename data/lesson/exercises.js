// The exercises, one at a time. A sentence's title and words would give answers away, so they are
// shown only afterwards.
const MOST_TONES = 50;

// All the sketches of a question have one scale, in which `reach` semitones fill half the height.
function drawSketch(pitches, reach) {
  const points = pitches.map((pitch, i) => [4 + (112 * i) / (pitches.length - 1), 35 - (31 * pitch) / reach]);

  return make("svg", { viewBox: "0 0 120 70", class: "sketch" }, make("path", { class: "curve", d: trace(points) }));
}

function makeQuestionCard({ text, choices, answer }, sentence, score) {
  const reach = Math.max(4, ...choices.flatMap(({ sketch }) => (sketch ?? []).map(Math.abs)));
  const verdict = make("p", { role: "status" });
  const choose = (index) => {
    if (verdict.textContent !== "") return;
    score(index === answer ? 1 : 0);
    buttons[index].classList.add("wrong");
    buttons[answer].classList.replace("wrong", "right") || buttons[answer].classList.add("right");
    verdict.append(make("strong", {}, index === answer ? say("right") : say("wrong", choices[answer].label)),
      make("br"), make("bdi", {}, LESSON.sentences[sentence.index].heading));
  };
  const buttons = choices.map(({ label, sketch }, i) =>
    make("button", { type: "button", dir: "auto", click: () => choose(i) }, sketch ? drawSketch(sketch, reach) : "", label));

  return [make("h2", {}, text),
    row(playButton(say("play"), (control) => sentence.play(sentence.versions[0], { control }), { class: "play original" })),
    make("div", { class: "row choices" }, ...buttons), verdict];
}

// As core/teaching/exercise.c: until it is labelled, a target holds the pitch of the one before.
function makeTonesCard(teacher, sentence, score) {
  const SAME = LESSON.tones.findIndex(({ letter }) => letter === "S");
  const given = teacher.map(() => -1);
  const student = { id: "intsint", targets: [], rhythm: [], times: [] };
  const verdict = make("p", { role: "status" });
  const follow = (time) => figure.showCursor(time);
  const play = (version) => (control) => sentence.play(version, { control, follow });
  const update = () => {
    const labels = [given.map((tone) => LESSON.tones[tone]?.letter ?? "?")];

    student.targets = sentence.engine.estimatePitches(
      teacher.map((target, i) => ({ ...target, tone: given[i] < 0 ? SAME : given[i] })), sentence.melody);
    if (verdict.textContent !== "") labels.push(spell(teacher).map((letter, i) => (letter === labels[0][i] ? "" : letter)));
    checkButton.disabled = given.includes(-1);
    figure.show({ curves: [sentence.momel, student], targets: teacher, labels });
  };
  const setTone = (index, tone) => {
    given[index] = tone;
    update();
    figure.focus(Math.min(index + 1, teacher.length - 1));
  };
  const check = () => {
    const right = teacher.filter(({ tone }, i) => tone === given[i]).length;

    score(right / teacher.length);
    verdict.textContent = `${say("matching", right, teacher.length)} ${right < teacher.length ? say("teacher") : ""}`;
    update();
  };
  const checkButton = button(say("check"), check);
  const hearOwn = playButton(say("myTones"), play(student), { class: "play intsint" });
  const figure = new Figure(sentence.melody, sentence.sounds[0], {
    playWord: (span, control) => sentence.play(sentence.momel, { span, control, follow }),
    select: (selected) => figure.show({ selected }),
    setTone,
    hear: () => hearOwn.click(),
  });

  figure.handles.className = "momel";
  figure.scene.selected = 0;
  update();
  return [make("h2", {}, say("label")),
    row(playButton(sentence.momel.name, play(sentence.momel), { class: "play momel" }), hearOwn), figure.element,
    makeTonePalette((tone) => setTone(figure.scene.selected, tone)), row(checkButton), verdict];
}

class Exercises {
  constructor(sentences) {
    this.cards = [];
    for (const question of LESSON.questions) this.add(question.kind, sentences[question.sentence], makeQuestionCard, question);
    for (const sentence of sentences.filter(({ engine }) => engine)) {
      const targets = sentence.momel.targets.filter(({ time }) => time >= 0 && time <= sentence.melody.duration);

      if (targets.length > 0 && targets.length <= MOST_TONES) this.add("tones", sentence, makeTonesCard, targets);
    }
    this.current = Math.max(0, this.cards.findIndex(({ done }) => !done));
  }

  add(kind, sentence, makeCard, subject) {
    const score = scores.addTask(kind, sentence.index);

    this.cards.push({ done: scores.isDone(kind, sentence.index), make: () => makeCard(subject, sentence, score) });
  }

  show(panel) {
    const step = (name, offset) => {
      const control = button(say(name), () => {
        this.current += offset;
        player.stop();
        this.show(panel);
        panel.querySelector(".play").focus();
      }, offset > 0 ? { class: "main" } : {});

      return this.cards[this.current + offset] ? control : "";
    };

    panel.replaceChildren(make("p", { class: "hint" }, say("question", this.current + 1, this.cards.length)),
      ...this.cards[this.current].make(), row(step("previous", -1), step("next", 1)));
  }
}
