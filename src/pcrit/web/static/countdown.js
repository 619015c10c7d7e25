// The time that is left, by the server's clock. The device only measures how long ago it was told.
"use strict";

const SHOWN_FROM = 3600;
const SOON = 600;
const ENDING = 60;

class Countdown {
  constructor(line, onEnding) {
    this.line = line;
    this.onEnding = onEnding;
    this.isDeadline = line.matches(".deadline");
    this.alert = Object.assign(document.createElement("p"), { className: "unseen" });
    this.alert.setAttribute("role", "alert");
    line.after(this.alert);
    // The page was written some time before it arrived.
    const age = performance.now() - (performance.getEntriesByType("navigation")[0]?.responseStart ?? 0);
    this.set({ seconds: line.dataset.seconds ? line.dataset.seconds - age / 1000 : null });
    setInterval(() => this.tick(), 250);
  }

  set({ seconds, closes }) {
    if (seconds === undefined) return;
    this.told = { seconds: seconds ?? Infinity, date: Date.now(), uptime: performance.now() };
    const due = document.querySelector("[data-due]");
    if (due && closes !== undefined && due.dataset.due !== (closes ?? "")) {
      due.dataset.due = closes ?? "";
      due.textContent = closes ? `· Due ${shortTime(closes)}` : "· Open until your instructor closes it";
    }
    this.tick();
  }

  // One of these clocks stops while the device sleeps, and the other can be set back.
  get left() {
    const { seconds, date, uptime } = this.told;
    return Math.max(Math.ceil(seconds - Math.max(Date.now() - date, performance.now() - uptime) / 1000), 0);
  }

  tick() {
    const { left, line, shown } = this;
    if (left === shown) return;
    this.shown = left;
    const time = `${Math.floor(left / 60)}:${String(left % 60).padStart(2, "0")}`;
    line.hidden = this.isDeadline && left > SHOWN_FROM;
    if (!this.isDeadline) line.textContent = `${time} left`;
    else if (line.hidden) line.textContent = "";
    else line.textContent = left ? `Closes in ${time}. Only what is saved by then counts.` : "The deadline has passed.";
    line.classList.toggle("soon", this.isDeadline && left <= SOON);
    line.classList.toggle("ending", left <= ENDING);
    const warning = left <= ENDING ? "Under a minute is left." : left <= SOON ? "Under ten minutes are left." : "";
    if (this.alert.textContent !== warning) this.alert.textContent = warning;
    if (left <= 2 && shown !== undefined) this.onEnding();
  }
}
