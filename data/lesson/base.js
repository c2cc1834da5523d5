// What all the scripts use. They are joined into one, in the order that core/teaching/lesson.c gives.
const LESSON = JSON.parse(document.getElementById("lesson").textContent);

// Fills in %s and %u in turn.
function fill(text, ...values) {
  return text.replace(/%[su%]/g, (place) => (place === "%%" ? "%" : values.shift()));
}

function say(name, ...values) {
  return fill(LESSON.texts[name], ...values);
}

// Strings among the children become text, and never markup.
function make(tag, attributes = {}, ...children) {
  const element = ["svg", "path", "text"].includes(tag)
    ? document.createElementNS("http://www.w3.org/2000/svg", tag)
    : document.createElement(tag);

  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name, value);
    else element.setAttribute(name, value);
  }
  element.append(...children);
  return element;
}

function button(label, click, attributes = {}) {
  return make("button", { type: "button", click, ...attributes }, label);
}

function row(...children) {
  return make("div", { class: "row" }, ...children);
}

function fromBase64(text) {
  return Uint8Array.from(atob(text.trim()), (character) => character.charCodeAt(0));
}

function clamp(value, low, high) {
  return Math.min(Math.max(value, low), high);
}

// A button for each tone. choose() gets the tone's number.
function makeTonePalette(choose) {
  const buttons = LESSON.tones.map(({ letter, name }, tone) =>
    button(letter, () => choose(tone), { title: name, "aria-label": name }));

  return make("div", { class: "row palette" }, ...buttons);
}
