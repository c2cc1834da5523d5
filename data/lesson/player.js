"use strict";

// One sound plays at a time. Without scripts, the browser's own controls do the playing.
let playing = null;

function follow(audio, section) {
  const frame = section.querySelector(".frame");
  const figure = section.querySelector(".figure");
  const cursor = section.querySelector(".cursor");

  cursor.hidden = !section.contains(playing);
  if (playing !== audio) return;
  const done = audio.currentTime / audio.duration || 0;
  const share = Number(figure.dataset.left) + Number(figure.dataset.width) * done;
  cursor.style.left = `${100 * share}%`;
  frame.scrollLeft = share * figure.clientWidth - frame.clientWidth / 2;
  requestAnimationFrame(() => follow(audio, section));
}

function stop() {
  playing?.pause();
  playing?.previousElementSibling.setAttribute("aria-pressed", "false");
  playing = null;
}

function toggle(audio) {
  const section = audio.closest("section");
  const before = playing;

  stop();
  if (before === audio) return;
  audio.currentTime = section.contains(before) ? before.currentTime : 0;
  playing = audio;
  audio.previousElementSibling.setAttribute("aria-pressed", "true");
  audio.play().catch(() => playing === audio && stop());
  follow(audio, section);
}

for (const audio of document.querySelectorAll("audio")) {
  audio.controls = false;
  audio.addEventListener("ended", () => playing === audio && stop());
  audio.previousElementSibling.addEventListener("click", () => toggle(audio));
}
