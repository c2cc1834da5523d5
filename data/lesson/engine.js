// The analysis core, compiled to WebAssembly. web/engine.c describes these functions. A sound is
// { samples, rate }, and a target is { time, hz, tone }.
class Engine {
  // Resolves to null if the page has no engine.
  static async load() {
    const source = document.getElementById("engine");
    if (source === null) return null;

    const engine = new Engine();
    const module = await WebAssembly.compile(fromBase64(source.textContent));
    const system = new Proxy({}, { get: () => () => 0 });
    const imports = { page: engine.listCallbacks(), wasi_snapshot_preview1: system };

    engine.core = (await WebAssembly.instantiate(module, imports)).exports;
    engine.core._initialize();
    return engine;
  }

  constructor() {
    /** @type {any} */
    this.core = null;
    /** @type {any} */
    this.result = null;
  }

  listCallbacks() {
    const memory = () => this.core.memory.buffer;
    const readSpan = (address) => {
      const [start, end] = new Float64Array(memory(), address, 2);
      return { start, end };
    };
    const readText = (address) => {
      const bytes = new Uint8Array(memory(), address);
      return new TextDecoder().decode(bytes.subarray(0, bytes.indexOf(0)));
    };

    return {
      takeSamples: (address, length) => {
        this.result.samples = new Float32Array(memory(), address, length).slice();
      },
      takeTarget: (time, hz, tone) => this.result.targets.push({ time, hz, tone }),
      takeVerdict: (judged, similarity, start, end) =>
        Object.assign(this.result, { judged, similarity, spoken: { start, end } }),
      takeRemark: (fault, up, ofMelody, words, span, heard, heardInAttempt) => {
        const { plain, named } = LESSON.remarks[2 * fault + up];
        this.result.remarks.push({
          text: words ? fill(named, readText(words)) : plain,
          ofMelody,
          span: readSpan(span),
          heard: readSpan(heard),
          heardInAttempt: readSpan(heardInAttempt),
        });
      },
    };
  }

  // Typed arrays are copied into the core's memory for the call. Returns what the core sent back.
  call(name, ...values) {
    const copies = [];
    const pass = (value) => {
      if (!ArrayBuffer.isView(value)) return value;
      const address = this.core.allocate(value.byteLength + 1);
      new Uint8Array(this.core.memory.buffer, address).set(
        new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
      copies.push(address);
      return address;
    };

    this.result = { targets: [], remarks: [] };
    this.result.value = this.core[name](...values.map(pass));
    copies.forEach((address) => this.core.release(address));
    return this.result;
  }

  static pack(targets) {
    return [new Float64Array(targets.flatMap(({ time, hz, tone }) => [time, hz, tone])), targets.length];
  }

  // Returns the handle that the next two take.
  open({ samples, rate }, { f0, linear, words }) {
    const handle = this.call(
      "openSentence", samples, samples.length, rate, f0.hz, f0.hz.length, f0.start, f0.step, linear).value;

    for (const { start, end, label } of words)
      this.call("addWord", handle, start, end, new TextEncoder().encode(label));
    return handle;
  }

  render(handle, targets, rhythm) {
    const points = new Float64Array(rhythm.flatMap(({ time, factor }) => [time, factor]));

    return this.call("render", handle, ...Engine.pack(targets), points, rhythm.length).samples;
  }

  imitate(handle, targets, { samples, rate }) {
    const result = this.call("imitate", handle, ...Engine.pack(targets), samples, samples.length, rate);

    return { ...result, failure: [null, "tooLittle", "tooLong"][result.value] };
  }

  nameTones(targets, { key, range }) {
    return this.call("nameTones", ...Engine.pack(targets), key, range).targets;
  }

  estimatePitches(targets, { key, range }) {
    return this.call("estimatePitches", ...Engine.pack(targets), key, range).targets;
  }

  estimatePitch(tone, previous, { key, range }) {
    return this.call("estimatePitch", tone, previous, key, range).value;
  }
}
