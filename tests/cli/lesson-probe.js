// Added to a lesson page by teaching.c. It uses the page on a phone's width, and logs what it finds.
const wait = async (condition) => { while (!condition()) await new Promise((done) => setTimeout(done, 20)); };

addEventListener("load", async () => {
  const [original, momel] = document.querySelectorAll("audio");
  const cursor = document.querySelector(".cursor");
  const found = {};

  document.documentElement.style.width = "360px";
  found.fits = document.body.scrollWidth <= 360;
  found.heading = document.querySelector("h2").textContent;
  found.words = document.querySelector(".words").textContent.trim();
  found.figures = [...document.images].filter((image) => image.naturalWidth > 0).length;

  original.previousElementSibling.click();
  await wait(() => original.currentTime > 0.1 && !cursor.hidden);
  const start = cursor.offsetLeft;
  await wait(() => original.currentTime > 0.6 && cursor.offsetLeft > start);
  momel.previousElementSibling.click();
  found.switched = original.paused && !momel.paused && momel.currentTime >= 0.6;
  found.seconds = momel.duration.toFixed(1);
  found.requests = performance.getEntriesByType("resource").length;
  console.log(`FOUND ${JSON.stringify(found)}`);
});
