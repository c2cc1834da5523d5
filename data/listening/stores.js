// Where the answers go: to Melograph's server or, on a page that stands alone, into the browser.
// Both stores have open(listener) and begin(listener, background), which give a run, and
// answer(run, answer). A run has listener, hasBegun, similar, next and trials.
"use strict";

const sleep = (milliseconds) => new Promise((wake) => setTimeout(wake, milliseconds));

// As AbortSignal.timeout(), which older phones lack.
function abortAfter(milliseconds) {
  const controller = new AbortController();

  setTimeout(() => controller.abort(), milliseconds);
  return controller.signal;
}

// One of the page's texts, with its %s and %u filled in.
function text(name, ...values) {
  return TEST.texts[name].replace(/%[su]/g, () => values.shift());
}

function notify(message) {
  const notice = document.getElementById("notice");
  notice.textContent = message;
  notice.hidden = message === "";
}

// What outlasts a reload, as far as the browser allows.
const memory = {
  kept: new Map(),
  isLasting: true,

  get(key) {
    try {
      // Another tab may have stored something since.
      if (!this.isLasting && this.kept.has(key)) return this.kept.get(key);
      return JSON.parse(localStorage.getItem(`melograph ${TEST.id} ${key}`));
    } catch {
      return null;
    }
  },

  set(key, value) {
    this.kept.set(key, value);
    try {
      localStorage.setItem(`melograph ${TEST.id} ${key}`, JSON.stringify(value));
    } catch {
      this.isLasting = false;
    }
  },
};

// Tries again for as long as the server is away or busy. Throws what it refuses.
async function request(url, options, read) {
  for (let wait = 250; ; wait = Math.min(2 * wait, 4000)) {
    let refusal = null;
    try {
      const response = await fetch(url, { ...options, signal: options.body && abortAfter(15000) });
      if (response.ok) {
        const result = await read(response);
        notify("");
        return result;
      }
      if (response.status < 500 && response.status !== 429)
        refusal = (options.body && (await response.text())) || `${url}: ${response.status}`;
      else if (response.status !== 429)
        notify((response.status === 500 && options.body && (await response.text())) || text("offline"));
    } catch {
      notify(text("offline"));
    }
    if (refusal !== null) throw new Error(refusal);
    await sleep(wait);
  }
}

const serverStore = {
  post(url, body) {
    const options = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) };
    return request(url, options, (response) => response.json());
  },

  // An answer that was on its way when the page closed goes first. The server stores it only once.
  async open(listener) {
    const unsent = memory.get("unsent");
    if (unsent) await this.send(unsent).catch(() => {});
    return this.post("open", { listener });
  },

  begin(listener, background) {
    return this.post("begin", { listener, background });
  },

  async send(answer) {
    memory.set("unsent", answer);
    try {
      await this.post("answer", answer);
    } finally {
      memory.set("unsent", null);
    }
  },

  answer(run, answer) {
    return this.send({ listener: run.listener, trial: run.next, ...answer });
  },
};

const browserStore = {
  find(listener) {
    return (memory.get("records") ?? []).find((record) => record.listener === listener);
  },

  keep(record) {
    const others = (memory.get("records") ?? []).filter((other) => other.listener !== record.listener);
    memory.set("records", [...others, record]);
    if (!memory.isLasting) notify(text("forgetful"));
  },

  async open(listener) {
    const fold = (name) => name.toLowerCase().normalize("NFKD").replace(/[\p{M}\s]/gu, "");
    const record = this.find(listener);
    const similar = (memory.get("records") ?? []).find((other) => fold(other.listener) === fold(listener));

    if (!record) return { listener, hasBegun: false, similar: similar?.listener ?? "" };
    const trials = TEST.orders[record.order - 1].map((index) => TEST.trials[index]);
    return { listener, hasBegun: true, next: record.next, trials };
  },

  // With no server to count the listeners, the order comes from the address or else by chance.
  begin(listener, background) {
    const asked = Number(new URLSearchParams(location.search).get("order"));
    const index = Number.isInteger(asked) && asked > 0 ? asked - 1 : Math.floor(Math.random() * TEST.orders.length);

    this.keep({ listener, background, order: (index % TEST.orders.length) + 1, next: 0, rows: [] });
    return this.open(listener);
  },

  async answer(run, answer) {
    const record = this.find(run.listener);
    const trial = run.trials[run.next];
    const rows = trial.rows[trial.kind === "pick" ? answer.values[0] : 0];

    rows.forEach((fixed, position) => {
      const row = {
        ...fixed,
        listener: run.listener,
        trial: run.next + 1,
        order: record.order,
        list: TEST.lists[record.order - 1],
        reaction_ms: answer.milliseconds,
        replays: answer.replays,
        resumed: Number(answer.resumed),
        answered_at: new Date().toISOString().replace(/\.\d+/, ""),
        underrun: 0,
        other_device: 0,
        marked: answer.marked.map((index) => `#${index + 1}:${trial.stretches[index]}`).join(" "),
      };
      if (trial.kind === "rank") row[TEST.valueColumn] = answer.values.indexOf(position) + 1;
      else if (trial.kind !== "pick") row[TEST.valueColumn] = trial.least + answer.values[position];
      TEST.questions.forEach((question, index) => (row[question.column] = record.background[index]));
      record.rows.push(TEST.columns.map((column) => String(row[column] ?? "")));
    });
    record.next = run.next + 1;
    this.keep(record);
  },

  // As Melograph writes it: what a spreadsheet would run as a formula gets an apostrophe.
  formatCsv(listener) {
    const quote = (cell) => `"${/^[ \n]*[=+\-@\t\r]/.test(cell) ? "'" : ""}${cell.replaceAll('"', '""')}"`;
    const format = (cell) => (/^[0-9._a-z]*$|^-\d[\d.]*$/.test(cell) ? cell : quote(cell));

    return [TEST.columns, ...this.find(listener).rows].map((row) => `${row.map(format).join(",")}\n`).join("");
  },
};

const store = TEST.orders ? browserStore : serverStore;
