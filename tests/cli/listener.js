// Run in the page of a listening test by web.c. It is a script, and says nothing of what people hear.
var wait = async (condition) => { while (!condition()) await new Promise((done) => setTimeout(done, 10)); };
var all = (selector) => [...document.querySelectorAll(selector)];
var page = () => document.querySelector("main").dataset.page;
var widest = 0;

// The F0 of the last loud 40 ms of what was played, by autocorrelation.
async function hearFinalPitch() {
  const rate = 8000;
  const length = 320;
  const bytes = await (await fetch(document.querySelector("audio").src)).arrayBuffer();
  const samples = (await new OfflineAudioContext(1, 1, rate).decodeAudioData(bytes)).getChannelData(0);
  const product = (a, b) => samples.subarray(a, a + length).reduce((sum, value, i) => sum + value * samples[b + i], 0);

  for (let start = samples.length - 2 * length; start > 0; start -= 40) {
    let best = { lag: 0, match: 0 };
    for (let lag = 36; lag < 140; lag++) {
      const match = product(start, start + lag) / Math.sqrt(product(start, start) * product(start + lag, start + lag)) - lag / 2000;
      if (match > best.match) best = { lag, match };
    }
    if (best.match > 0.8 && product(start, start) / length > 0.02 ** 2) return rate / best.lag;
  }
  return 0;
}

// The second of two buttons; the ranks 2, 1, 3…; the third score, with a mark; sliders at 100, 90…
function answerAlike() {
  const buttons = all(".answers button");
  const sliders = all(".slider input");

  all(".stretches button")[1]?.click();
  all(".scores button")[2]?.click();
  sliders.forEach((slider, index) => {
    slider.previousElementSibling?.click();
    slider.value = slider.max - 10 * index;
    slider.dispatchEvent(new Event("input"));
  });
  for (const button of [buttons[1], buttons[0], ...buttons.slice(2)]) button?.click();
  all("fieldset .main")[0]?.click();
}

// Goes through the pages, and stops after so many trials. Returns those that it has seen.
async function listen(answer, name = "", most = Infinity) {
  const seen = [];

  document.querySelector("audio").defaultPlaybackRate = 8;
  for (let first = null; ; ) {
    await wait(() => page() && page() !== "loading" && document.querySelector("main > *") !== first);
    first = document.querySelector("main > *");
    widest = Math.max(widest, document.documentElement.scrollWidth);
    seen.push(page());
    if (["done", "failed"].includes(page()) || (page() === "trial" && most-- === 0)) return seen.join(" ");
    all("input[required]").forEach((input) => (input.value = page() === "name" ? name : "=31"));
    all("select").forEach((select) => (select.selectedIndex = 2));
    if (page() === "trial") {
      await wait(() => !document.querySelector("fieldset").disabled);
      await answer();
    } else all(".main")[0].click();
  }
}
