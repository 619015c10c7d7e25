// A student's working in practice: saves it in each pause, and shows the marks that come back.
"use strict";

const WRITING_PAUSE_MS = 900; // long enough that a line is not called wrong in the middle of a number

class WorkingPad {
  failures = 0;

  constructor(area) {
    const section = area.closest(".own-working");
    this.area = area;
    this.was = area.form.elements[`was:${area.name}`];
    this.trouble = section.querySelector(".pad-trouble");
    this.marks = section.querySelector("[data-marks]");
    this.drafts = new Drafts(area.dataset.working, area.form.elements.csrf.value);
    this.sent = area.defaultValue;
    // A copy of the text lies under the box, where it wraps alike, and carries each line's sign.
    this.copy = Object.assign(document.createElement("div"), { className: "pad-copy", ariaHidden: "true" });
    this.voice = Object.assign(document.createElement("p"), { className: "unseen", ariaLive: "polite" });
    area.before(this.copy);
    section.append(this.voice);
    this.restore();
    area.addEventListener("input", ({ inputType }) => this.edited(inputType === "insertLineBreak" ? 0 : WRITING_PAUSE_MS));
    area.addEventListener("blur", () => this.send());
    for (const kind of ["online", "pagehide"]) addEventListener(kind, () => this.send());
    this.show();
  }

  get text() {
    return this.area.value;
  }

  get lines() {
    return all("[data-line]", this.marks);
  }

  // A draft is dropped if the server's text has moved on since, as it has after Check.
  restore() {
    const draft = this.drafts.byField.get(this.area.name);
    if (draft?.revision.trimEnd() === this.sent && this.text === this.sent) {
      this.area.value = draft.text;
    } else if (draft) {
      this.drafts.drop(this.area.name, draft.text);
    }
    if (this.text !== this.sent) this.edited(0);
  }

  edited(delay) {
    this.keepDraft();
    this.show();
    this.sendIn(delay);
  }

  keepDraft() {
    this.drafts.keep({ field: this.area.name, text: this.text, revision: this.was });
  }

  sendIn(delay) {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.send(), delay);
  }

  // One request at a time, so that older text can never overtake newer.
  async send() {
    const { area, text } = this;
    if (this.isBusy || text === this.sent) return;
    this.isBusy = true;
    const body = new URLSearchParams({ csrf: area.form.elements.csrf.value, [area.name]: text });
    const { reply, wait } = await post(area.dataset.working, body, this.failures);
    this.isBusy = false;
    this.failures = wait ? this.failures + 1 : 0;
    this.trouble.textContent = wait ? "Your working is not saved yet: no reply from the server. Trying again…" : reply.error ? `Your working is not saved. ${reply.error}` : "";
    if (wait) return this.sendIn(wait);
    if (reply.error) return;
    this.sent = this.was.value = text;
    if (text === this.text) this.drafts.drop(area.name, text);
    else this.edited(WRITING_PAUSE_MS);
    this.take(reply.marks);
  }

  take(markup) {
    const said = (line) => `Line ${line.dataset.line}: ${line.querySelector(".said").textContent.trim()}`;
    const before = new Set(this.lines.map((line) => line.textContent));
    this.marks.innerHTML = markup;
    this.voice.textContent = this.lines.filter((line) => !before.has(line.textContent)).map(said).join(" ");
    this.show();
  }

  // A line that has been edited loses its mark, until the next one comes.
  show() {
    const written = this.text.split("\n");
    const tones = new Map();
    for (const line of this.lines) {
      const isStale = line.querySelector("bdi").textContent.trim() !== written[line.dataset.line - 1]?.trim();
      line.classList.toggle("stale", isStale);
      if (!isStale) tones.set(line.dataset.line - 1, line.classList[0]);
    }
    this.copy.replaceChildren(...written.map((text, place) =>
      Object.assign(document.createElement("div"), { textContent: text || " ", className: tones.get(place) ?? "" })));
  }
}
