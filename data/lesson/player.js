// One sound plays at a time.

// In seconds: the fade at each end of a part, and the silence between the rounds of a loop.
const FADE = 0.005;
const LOOP_GAP = 0.4;

// The browser decodes and resamples. Of several channels, the loudest is taken.
async function decodeSound(bytes, rate) {
  const buffer = await new OfflineAudioContext(1, 1, rate).decodeAudioData(bytes);
  const channels = Array.from({ length: buffer.numberOfChannels }, (_, i) => buffer.getChannelData(i));
  const energies = channels.map((samples) => samples.reduce((sum, value) => sum + value * value, 0));

  return { samples: channels[energies.indexOf(Math.max(...energies))], rate };
}

class Player {
  constructor() {
    this.context = null;
    this.playing = null;
  }

  // Phones let sound start only while a press is being handled, so call this before any await.
  wake() {
    this.context ??= new AudioContext();
    this.context.resume();
  }

  // A resynthesis can peak above full scale, and is then made quieter.
  cut({ samples, rate }, span, gap) {
    const part = samples.subarray(Math.round(span.start * rate), Math.round(span.end * rate));
    const peak = part.reduce((most, value) => Math.max(most, Math.abs(value)), 1);
    const buffer = this.context.createBuffer(1, part.length + Math.round(gap * rate) + 1, rate);
    const fade = (i) => Math.min(1, i / (FADE * rate), (part.length - i) / (FADE * rate));

    buffer.getChannelData(0).set(part.map((value, i) => (value * fade(i)) / peak));
    return buffer;
  }

  // `from` is a time in the sound. follow() gets that time at each frame, and null at the end.
  play(sound, { span = { start: 0, end: Infinity }, from = span.start, loop = false, control, follow = (_) => {} }) {
    this.wake();
    this.stop();

    const buffer = this.cut(sound, span, loop ? LOOP_GAP : 0);
    const source = new AudioBufferSourceNode(this.context, { buffer, loop });
    const offset = clamp(from - span.start, 0, buffer.duration);
    const began = this.context.currentTime - offset;
    const playing = { source, control, follow };
    const tick = () => {
      if (this.playing !== playing) return;
      follow(Math.min(span.end, span.start + ((this.context.currentTime - began) % buffer.duration)));
      requestAnimationFrame(tick);
    };

    this.playing = playing;
    control.classList.add("sounding");
    source.onended = () => this.playing === playing && this.stop();
    source.connect(this.context.destination);
    source.start(0, offset);
    tick();
  }

  stop() {
    const playing = this.playing;

    this.playing = null;
    playing?.source.stop();
    playing?.control.classList.remove("sounding");
    playing?.follow(null);
  }
}

const player = new Player();

// While its sound plays, a press stops it. start() gets the button.
function playButton(label, start, attributes = {}) {
  const control = button(label, () => {
    player.wake();
    if (player.playing?.control === control) player.stop();
    else start(control);
  }, attributes);

  return control;
}
