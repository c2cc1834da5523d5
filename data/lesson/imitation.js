// Recording an attempt at a sentence, and the core's remarks on it.
const ATTEMPT_RATE = 22050;

class Imitation {
  // Those that are recording.
  static open = new Set();

  // Their takes are not judged.
  static cancelAll() {
    for (const imitation of Imitation.open) imitation.toggle();
    Imitation.open.clear();
  }

  constructor(view) {
    const change = ({ target }) => {
      if (target.files.length > 0) this.compare(target.files[0]);
      target.value = "";
    };
    const chooser = make("input", { type: "file", accept: "audio/*", hidden: "", change });

    this.view = view;
    this.take = null;
    this.score = scores.addTask("imitation", view.sentence.index);
    this.record = button(say("record"), () => this.toggle(), { class: "record" });
    this.feedback = make("div", { class: "feedback", role: "status" });
    this.element = make("div", {}, row(this.record, button(say("file"), () => chooser.click()), chooser), this.feedback);
  }

  // What was said of an earlier attempt goes away.
  tell(text, kind = "") {
    this.feedback.replaceChildren(make("p", { class: kind }, say(text)));
    this.view.figure.show({ attempt: [], marks: [] });
  }

  async toggle() {
    if (this.take !== null) {
      (await this.take.catch(() => null))?.stop();
      return;
    }
    player.stop();
    try {
      Imitation.open.add(this);
      this.take = startRecording();
      const { sound } = await this.take;

      this.showRecording(true);
      this.tell("speak");
      const file = await sound;

      if (Imitation.open.has(this)) await this.compare(file);
      else this.feedback.replaceChildren();
    } catch (reason) {
      this.tell(reason in LESSON.texts ? reason : "noMicrophone", "warning");
    }
    Imitation.open.delete(this);
    this.take = null;
    this.showRecording(false);
  }

  showRecording(recording) {
    this.record.textContent = say(recording ? "stop" : "record");
    this.record.classList.toggle("sounding", recording);
  }

  async compare(file) {
    this.tell("comparing");
    const attempt = await decodeSound(await file.arrayBuffer(), ATTEMPT_RATE).catch(() => null);

    if (attempt === null) return this.tell("unreadable", "warning");
    if (attempt.samples.length > 2 * LONGEST_TAKE * ATTEMPT_RATE) return this.tell("tooLong", "warning");
    const result = this.view.sentence.imitate(attempt);

    if (result.failure) return this.tell(result.failure, "warning");
    if (result.judged) this.score(result.similarity);
    this.view.figure.show({ selected: -1 });
    this.view.choose(this.view.sentence.versions[0]);
    this.view.figure.show({ attempt: result.targets, marks: result.remarks.filter(({ ofMelody }) => ofMelody).map(({ span }) => span) });
    this.showResult(result, attempt);
    this.feedback.scrollIntoView({ block: "nearest", behavior: "smooth" });
  }

  showResult({ judged, similarity, remarks, spoken, samples }, attempt) {
    const { sentence } = this.view;
    const playOwn = (sound, span) => (control) => player.play(sound, { span, control });
    const makeButtons = ({ heard, heardInAttempt, ofMelody }) => row(
      playButton(say("model"), (control) => this.view.play(sentence.versions[0], heard, control), { class: "play original" }),
      playButton(say("attempt"), playOwn(attempt, heardInAttempt), { class: "play attempt" }),
      ofMelody ? playButton(say("corrected"), playOwn({ samples, rate: attempt.rate }, heardInAttempt), { class: "play momel" }) : "");
    const whole = { heard: sentence.whole, heardInAttempt: spoken, ofMelody: remarks.every(({ ofMelody }) => ofMelody) };

    this.feedback.replaceChildren(
      judged ? make("p", { class: "similarity" }, say("similarity", Math.round(100 * similarity))) : "",
      remarks.length === 0 ? make("p", {}, say("follows")) : "",
      whole.ofMelody && remarks.length > 0 ? make("p", { class: "hint" }, say("whole")) : "",
      whole.ofMelody ? makeButtons(whole) : "",
      make("ol", {}, ...remarks.map((remark) => make("li", {}, make("p", { class: "remark" }, remark.text), makeButtons(remark)))));
  }
}
