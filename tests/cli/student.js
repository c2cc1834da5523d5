// Added to a lesson page by lesson.c: what a student does there.
const until = async (condition) => {
  while (!condition()) await new Promise((done) => setTimeout(done, 20));
};
const find = (selector) => document.querySelector(selector);
const texts = (selector) => [...document.querySelectorAll(selector)].map((element) => element.textContent).join("|");
const press = (label) => [...document.querySelectorAll("button, label")].find((control) => control.textContent === label).click();
const type = (key) => document.activeElement.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));

// What is playing: its rate, and then its samples.
const overhear = () => [player.playing.source.buffer.sampleRate, ...player.playing.source.buffer.getChannelData(0)].join(" ");

const countOverlaps = (selector) => {
  const boxes = [...document.querySelectorAll(selector)].map((element) => element.getBoundingClientRect());

  return boxes.slice(1).filter((box, i) => box.left < boxes[i].right).length;
};

const imitate = async (seconds) => {
  press("Imitate the Original");
  await until(() => find(".record.sounding, .feedback .warning"));
  await new Promise((done) => setTimeout(done, 1000 * seconds));
  find(".record.sounding")?.click();
  await until(() => find(".similarity, .feedback .warning"));
};

// Leaves the tab while the microphone is on.
const walkAway = async () => {
  press("Imitate the Original");
  await until(() => find(".record.sounding"));
  press("Scores");
  await until(() => !find(".record.sounding"));
  press("Sentences");
  return texts(".feedback");
};

const saveScores = (name) => new Promise((done) => {
  press("Scores");
  find("form input").value = name;
  find("form input").dispatchEvent(new Event("input"));
  URL.createObjectURL = (/** @type {Blob} */ file) => (file.text().then(done), "#");
  press("Save My Scores");
});

const choose = async (file, answer) => {
  const transfer = new DataTransfer();

  transfer.items.add(file);
  find("input[type=file]").files = transfer.files;
  find("input[type=file]").dispatchEvent(new Event("change"));
  await until(() => find(`.feedback ${answer}`));
  return texts(`.feedback ${answer}`);
};

Object.assign(window, { until, find, texts, press, type, overhear, countOverlaps, imitate, walkAway, saveScores, choose });
