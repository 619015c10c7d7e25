// Every page works without this script. It adds saving and reading back while typing, and the clock.
"use strict";

const PAUSE_MS = 250;
const RETRY_MS = 3000;
const all = (selector, within = document) => [...within.querySelectorAll(selector)];

document.cookie = `pcrit_zone=${Intl.DateTimeFormat().resolvedOptions().timeZone};path=/;max-age=31536000;samesite=lax`;

function answerIn(ask) {
  const inputs = all("input[type=text], input:checked", ask);
  return inputs.map((input) => input.value).join(", ");
}

// Sends one request at a time, so that an older answer can never overtake a newer one.
class Saver {
  unsaved = new Set();
  sending = null;

  constructor(form) {
    this.form = form;
    this.status = form.querySelector(".saving");
  }

  changed(ask) {
    this.unsaved.add(ask);
    if (!this.status.classList.contains("failed")) this.tell("Saving…");
    this.sendIn(PAUSE_MS);
  }

  sendIn(delay) {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.flush(), delay);
  }

  async flush() {
    while (this.sending) await this.sending;
    if (!this.unsaved.size) return;
    this.sending = this.send().finally(() => (this.sending = null));
    await this.sending;
  }

  async send() {
    const sent = new Map([...this.unsaved].map((ask) => [ask, answerIn(ask)]));
    const body = new URLSearchParams({ csrf: this.form.elements.csrf?.value ?? "" });
    for (const [ask, text] of sent) body.set(`answer:${ask.dataset.field}`, text);
    try {
      const response = await fetch(this.form.dataset.save, {
        method: "POST",
        headers: { Accept: "application/json" },
        body,
        keepalive: true,
        signal: AbortSignal.timeout(10000),
      });
      if (response.status >= 500) throw new Error(response.statusText);
      const reply = await response.json();
      if (!response.ok) return this.tell(`Not saved. ${reply.error}`, true);
      for (const [ask, text] of sent) if (answerIn(ask) === text) this.saved(ask, reply[ask.dataset.field]);
      this.tell(this.unsaved.size ? "Saving…" : "Saved");
    } catch {
      this.tell("Not saved yet: no reply from the server. Trying again…", true);
      this.sendIn(RETRY_MS);
    }
  }

  saved(ask, { state, message }) {
    this.unsaved.delete(ask);
    ask.querySelector("[name^='was:']").value = answerIn(ask);
    const line = ask.querySelector(".readback:not(.unseen)");
    if (line) Object.assign(line, { className: `readback ${state}`, textContent: message });
  }

  tell(text, failed = false) {
    this.status.textContent = text;
    this.status.classList.toggle("failed", failed);
  }
}

function saveWhileTyping(form) {
  const saver = new Saver(form);
  const asks = all(".ask", form);
  const tally = () => {
    const answered = asks.filter((ask) => answerIn(ask).trim()).length;
    for (const line of all("[data-tally]")) line.textContent = `${answered} of ${asks.length} answered`;
  };
  let submitting = false;

  form.addEventListener("input", ({ target }) => {
    const ask = target.closest(".ask");
    ask.className = "ask"; // the mark was for the old text
    ask.querySelector("[name^='was:']").value = "\n"; // matches no answer, so this one is sure to be taken
    saver.changed(ask);
    tally();
  });
  form.addEventListener("submit", async (event) => {
    clearTimeout(saver.timer);
    submitting = !saver.sending;
    if (submitting) return;
    event.preventDefault();
    await saver.sending;
    form.requestSubmit(event.submitter);
  });
  // On a whole paper, Enter goes on to the next box.
  form.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !event.target.matches("input") || !form.querySelector(".status")) return;
    event.preventDefault();
    const next = asks[asks.indexOf(event.target.closest(".ask")) + 1];
    (next?.querySelector("input:not([type=hidden])") ?? form.querySelector(".primary")).focus();
  });
  form.addEventListener("focusout", () => saver.flush());
  document.addEventListener("visibilitychange", () => submitting || saver.flush());
  addEventListener("beforeunload", (event) => {
    if (!submitting && saver.unsaved.size && saver.status.classList.contains("failed")) event.preventDefault();
  });
  tally();
  return saver;
}

// Pressing the options in turn types their letters; pressing one again takes it out.
function rankByPressing(ask) {
  const input = ask.querySelector("input[type=text]");
  const buttons = all("[data-letter]", ask);
  const typed = () => input.value.toUpperCase().match(/\b[A-Z]\b/g) ?? [];
  const show = () => {
    for (const button of buttons) {
      const rank = typed().indexOf(button.dataset.letter) + 1;
      if (rank) button.dataset.rank = rank;
      else delete button.dataset.rank;
    }
  };
  for (const button of buttons) {
    button.addEventListener("click", () => {
      const { letter, rank } = button.dataset;
      input.value = (rank ? typed().filter((other) => other !== letter) : [...typed(), letter]).join(", ");
      input.dispatchEvent(new Event("input", { bubbles: true }));
    });
  }
  input.addEventListener("input", show);
  show();
}

function countDown(clock, saver) {
  const end = Date.now() + 1000 * clock.dataset.seconds;
  const tick = () => {
    const left = Math.max(Math.ceil((end - Date.now()) / 1000), 0);
    clock.textContent = `${Math.floor(left / 60)}:${String(left % 60).padStart(2, "0")} left`;
    clock.classList.toggle("ending", left <= 60);
    if (left <= 2) saver.flush();
    if (left) return setTimeout(tick, 250);
    saver.unsaved.clear();
    location.reload();
  };
  tick();
}

for (const form of all("form[data-save]")) {
  const saver = saveWhileTyping(form);
  for (const clock of all("[data-seconds]", form)) countDown(clock, saver);
}
all(".ask:has([data-letter])").forEach(rankByPressing);
for (const button of navigator.clipboard ? all("[data-copy]") : []) {
  button.hidden = false;
  button.addEventListener("click", async () => {
    await navigator.clipboard.writeText(button.previousElementSibling.value);
    button.textContent = "Copied";
  });
}
for (const button of history.length > 1 ? all("[data-back]") : []) {
  button.hidden = false;
  button.addEventListener("click", () => history.back());
}
