// Where one part is answered, and how its text stands with the server's.
"use strict";

const shortTime = (time) =>
  new Date(time).toLocaleString("en-GB", { day: "numeric", month: "short", hour: "2-digit", minute: "2-digit", timeZoneName: "short" });

class Box {
  unsaved = false;
  unanswered = []; // [device, text] of each request that got no reply, any of which the server may have saved
  rival = null; // the server's answer, while the student has to choose

  constructor(ask) {
    this.ask = ask;
    this.field = ask.dataset.field;
    this.inputs = all("input:not([type=hidden])", ask);
    this.was = ask.querySelector("[name^='was:']");
    this.revision = ask.querySelector("[name^='revision:']");
    this.follows = !this.text; // an empty box has nothing to lose, so it shows what another device saves
  }

  // The first control that is on show, since a diagram's typed form is folded away.
  focus() {
    (this.ask.querySelector(".editor input") ?? this.inputs[0]).focus();
  }

  get text() {
    const given = this.inputs.filter((input) => input.type === "text" || input.checked);
    return given.map((input) => input.value).join(", ");
  }

  set text(text) {
    const letters = text.toUpperCase().match(/\b[A-Z]\b/g) ?? [];
    for (const input of this.inputs) {
      if (input.type === "text") input.value = text;
      else input.checked = letters.includes(input.value);
    }
    this.dropMark();
    this.readBack();
    this.ask.dispatchEvent(new Event("rewritten", { bubbles: true }));
  }

  // Typed in before the script ran, or sent back by the server as not saved.
  get cameEdited() {
    const differs = (input) => (input.type === "text" ? input.value !== input.defaultValue : input.checked !== input.defaultChecked);
    return this.was.value === "\n" || this.inputs.some(differs);
  }

  edited() {
    this.unsaved = true;
    this.follows = false;
    this.was.value = "\n"; // matches no answer, so this one is sure to be taken
    this.dropMark();
    if (this.rival) this.offer(this.rival);
  }

  // It was for the old text.
  dropMark() {
    this.ask.className = "ask";
    this.ask.querySelector(".verdict")?.remove();
    this.ask.closest("form").querySelector(".nothing")?.remove();
  }

  // Takes in what the server holds. `sent` is the text that it was asked to save, if any.
  // Returns whether there is something new for the student to look at.
  hear(held, sent) {
    const isAccepted = sent !== undefined && !held.conflict;
    if (isAccepted && sent !== this.text) {
      this.agree(held);
    } else if (isAccepted || held.text === this.text.trim()) {
      this.settle(held);
    } else if (this.unanswered.some(([device, text]) => text === held.text && device === (held.device ?? device))) {
      this.agree(held);
      this.unsaved = true;
    } else if (this.follows) {
      this.adopt(held);
      this.annotate("p", "news").textContent = "Answered on another device.";
      return true;
    } else {
      const isNew = this.rival?.revision !== held.revision;
      if (isNew) this.offer(held);
      if (sent === this.text) this.readBack(held);
      this.unanswered = [];
      return isNew;
    }
    return false;
  }

  agree(held) {
    this.revision.value = held.revision ?? this.revision.value;
    this.unanswered = [];
    this.rival = null;
    this.ask.querySelector(".choice, .news")?.remove();
  }

  settle(held) {
    this.agree(held);
    this.unsaved = false;
    this.was.value = this.text;
    this.readBack(held);
  }

  adopt(held) {
    this.text = held.text;
    this.settle(held.conflict ? { ...held, state: "", message: "" } : held); // that readback is of the refused text
  }

  choose(text) {
    const { rival } = this;
    if (rival?.text === text && !this.unsaved) return this.adopt(rival);
    this.agree(rival ?? {});
    this.text = text;
    this.edited();
  }

  // As the `choice` macro of forms.html has it.
  offer(held) {
    this.rival = held;
    const panel = this.annotate("div", "choice");
    panel.setAttribute("role", "group");
    panel.setAttribute("aria-label", `Two answers for ${this.field}`);
    panel.innerHTML = "<p><b>This part has two answers. Which should count?</b></p>";
    const elsewhere = `saved on another device${held.time ? `, ${shortTime(held.time)}` : ""}`;
    for (const [verb, text, origin] of [["Keep", this.text, "typed here"], ["Use", held.text, elsewhere]]) {
      const button = panel.appendChild(document.createElement("button"));
      Object.assign(button, { type: "button", name: `choose:${this.field}`, value: text });
      button.innerHTML = `<span>${verb} <bdi></bdi></span> <small></small>`;
      button.querySelector("bdi").textContent = text.trim() || "no answer";
      button.querySelector("small").textContent = origin;
    }
  }

  annotate(tag, className) {
    this.ask.querySelector(".choice, .news")?.remove();
    const element = Object.assign(document.createElement(tag), { className });
    this.ask.querySelector(".readback").after(element);
    return element;
  }

  readBack({ state = "", message = "" } = {}) {
    const line = this.ask.querySelector(".readback:not(.unseen)");
    if (line) Object.assign(line, { className: `readback ${state}`, textContent: message });
    this.ask.dispatchEvent(new Event("readback"));
  }
}
