// A student's scores. They stay in the browser, and are saved as the CSV that core/teaching/scores.c
// reads.
class Scores {
  constructor() {
    this.key = `melograph-lesson-${LESSON.id}`;
    this.tasks = [];
    this.state = { student: "", results: {} };
    this.forgetful = false;
    try {
      Object.assign(this.state, JSON.parse(localStorage.getItem(this.key)));
    } catch {
      this.forgetful = true;
    }
  }

  store() {
    try {
      localStorage.setItem(this.key, JSON.stringify(this.state));
    } catch {
      this.forgetful = true;
    }
  }

  // Returns the function that takes each try's score, from 0 to 1.
  addTask(kind, sentence) {
    const id = `${kind} ${sentence}`;

    this.tasks.push({ id, kind, sentence });
    return (score) => {
      const result = (this.state.results[id] ??= { score, tries: 0 });

      result.tries++;
      if (kind === "imitation") result.score = Math.max(result.score, score);
      this.store();
    };
  }

  isDone(kind, sentence) {
    return `${kind} ${sentence}` in this.state.results;
  }

  // An apostrophe keeps a spreadsheet from running a text as a formula.
  format() {
    const quote = (text) => `"${text.replace(/^[=+\-@\t\r]/, "'$&").replaceAll('"', '""')}"`;
    const rows = this.tasks.map(({ id, kind, sentence }) => {
      const result = this.state.results[id];

      return [quote(this.state.student), quote(LESSON.title), sentence + 1, quote(LESSON.sentences[sentence].heading),
        kind, result?.score.toFixed(2) ?? "", result?.tries ?? 0].join(",");
    });

    return ["\ufeffstudent,lesson,sentence,title,exercise,score,tries", ...rows, ""].join("\n");
  }

  save() {
    const name = `${LESSON.title} ${this.state.student}`.replace(/[^\p{L}\p{N}]+/gu, "-").slice(0, 80);
    const href = URL.createObjectURL(new Blob([this.format()], { type: "text/csv" }));

    make("a", { href, download: `${name}.csv` }).dispatchEvent(new MouseEvent("click"));
  }

  makeSummary(kind) {
    const tasks = this.tasks.filter((task) => task.kind === kind);
    const results = tasks.map(({ id }) => this.state.results[id]).filter(Boolean);
    const mean = results.reduce((sum, { score }) => sum + score, 0) / results.length;

    return make("tr", {}, make("th", { scope: "row" }, say(kind)), make("td", {}, say("done", results.length, tasks.length)),
      make("td", {}, results.length > 0 ? `${Math.round(100 * mean)}%` : "–"));
  }

  show(panel) {
    const kinds = new Set(this.tasks.map(({ kind }) => kind));
    const input = ({ target }) => {
      this.state.student = target.value.trim();
      this.store();
    };
    const submit = (event) => {
      event.preventDefault();
      this.save();
    };
    const clear = () => {
      if (!confirm(say("sure"))) return;
      this.state = { student: "", results: {} };
      this.store();
      this.show(panel);
    };

    panel.replaceChildren(make("form", { submit },
      make("table", {}, ...[...kinds].map((kind) => this.makeSummary(kind))),
      make("p", {}, say("counting")),
      make("p", { class: "warning" }, this.forgetful ? say("forgetful") : ""),
      make("label", {}, say("name"), make("input", { required: "", pattern: ".*\\S.*", maxlength: 100, value: this.state.student, input })),
      row(make("button", { class: "main" }, say("save")), button(say("clear"), clear))));
  }
}

const scores = new Scores();
