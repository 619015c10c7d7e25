// Saves a form while it is typed in, and holds back its buttons until the server has all of it.
"use strict";

const PAUSE_MS = 250;
const SLOW_MS = 3000;
const GIVE_UP_MS = 10000;
const POLL_MS = 30000;
const DEVICE = crypto.getRandomValues(new Uint32Array(2)).join("-"); // new with each page

// Gives the server's reply, or else how long to wait before trying again.
async function post(address, body, failures) {
  let asked = 0;
  try {
    const response = await fetch(address, {
      method: "POST",
      headers: { Accept: "application/json" },
      body,
      keepalive: String(body).length < 60000, // browsers refuse a longer one
      signal: AbortSignal.timeout(GIVE_UP_MS),
    });
    const { status, headers, redirected } = response;
    if (status < 500 && status !== 429 && status !== 408 && !redirected) {
      const reply = await response.json();
      if (response.ok || status === 409 || reply.error) return { status, reply };
    }
    const after = headers.get("Retry-After") ?? "";
    asked = 1000 * after || Date.parse(after) - Date.parse(headers.get("Date")) || 0;
  } catch {
    // Offline, timed out, or answered by something that is not pcrit.
  }
  // Spread out, so that a class does not come back all at once.
  return { asked, wait: Math.max(asked, Math.min(1000 * 2 ** failures, 8000)) + 1000 * Math.random() };
}

// Sends one request at a time, so that an older answer can never overtake a newer one.
class Autosave {
  failures = 0;
  notBefore = 0;
  trouble = "";
  pressed = null; // the button that is waiting for the server

  constructor(form) {
    this.form = form;
    this.status = form.querySelector(".saving");
    this.calm = this.status.textContent;
    this.isPaper = Boolean(form.querySelector(".status"));
    const asks = all("[name^='revision:']", form).map((input) => input.closest(".ask"));
    this.saved = asks.map((ask) => (ask.closest(".quiz-working") ? new BoxOfWorking(ask) : new Box(ask)));
    this.boxes = this.saved.filter((box) => !(box instanceof BoxOfWorking)); // those of the parts
    this.drafts = new Drafts(form.dataset.save, form.elements.csrf?.value);
    const timer = form.querySelector("[data-seconds]");
    if (timer) this.countdown = new Countdown(timer, () => this.send());
    this.listen();
    this.restore();
    this.plan();
  }

  get unsaved() {
    return this.saved.filter((box) => box.unsaved);
  }

  get disputed() {
    return this.saved.filter((box) => box.rival);
  }

  listen() {
    const boxOf = (element) => this.saved.find((box) => box.ask.contains(element));
    const catchUp = () => (this.unsaved.length || (this.isPaper && !document.hidden)) && this.send();
    this.form.addEventListener("input", ({ target }) => {
      const box = boxOf(target);
      box?.edited();
      if (box) this.changed(box);
    });
    this.form.addEventListener("click", (event) => {
      const button = event.target.closest("[name^='choose:']");
      if (!button) return;
      event.preventDefault();
      const box = boxOf(button);
      box.choose(button.value);
      this.changed(box);
      (box.ask.querySelector("fieldset[tabindex]") ?? box).focus();
    });
    this.form.addEventListener("submit", (event) => {
      if (this.isLeaving) return;
      event.preventDefault();
      if (this.disputed.length) return this.pointAt(this.disputed[0]);
      this.pressed = event.submitter ?? this.form.querySelector(".primary");
      this.isHeldUp = false;
      this.show();
      this.send();
    });
    this.form.addEventListener("focusout", () => this.unsaved.some((box) => !box.rival) && this.send());
    document.addEventListener("visibilitychange", catchUp);
    for (const kind of ["focus", "online", "pagehide"]) addEventListener(kind, catchUp);
    addEventListener("pageshow", ({ persisted }) => persisted && location.reload());
    addEventListener("beforeunload", (event) => {
      if (!this.isLeaving && this.unsaved.length && this.trouble) event.preventDefault();
    });
  }

  restore() {
    const drafts = this.drafts.byField;
    for (const box of this.saved) {
      const draft = drafts.get(box.field);
      if (box.cameEdited) {
        box.edited();
      } else if (draft && draft.text !== box.text) {
        box.text = draft.text;
        box.revision.value = draft.revision;
        box.unanswered = draft.unanswered;
        box.edited();
        box.annotate("p", "news").textContent = "Restored from this device's draft.";
      } else if (draft) {
        this.drafts.drop(box.field, draft.text);
      }
      if (box.unsaved) this.changed(box);
    }
  }

  changed(box) {
    if (box.unsaved) this.drafts.keep(box);
    this.pressed = null;
    this.isHeldUp = false;
    this.calm = "Saved";
    this.show();
    this.sendIn(PAUSE_MS);
  }

  sendIn(delay) {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.send(), Math.max(delay, this.notBefore - performance.now()));
  }

  // What comes next, when nothing has gone wrong.
  plan() {
    if (this.pressed) return this.sendIn(0);
    if (this.isWanted || this.unsaved.some((box) => !box.rival)) return this.sendIn(PAUSE_MS);
    clearTimeout(this.timer);
    const poll = () => (document.hidden ? this.plan() : this.send());
    if (this.isPaper) this.timer = setTimeout(poll, this.countdown?.left <= 2 ? 1000 : POLL_MS);
  }

  async send() {
    if (this.isLeaving) return;
    this.isWanted = true;
    if (this.isBusy) return;
    if (performance.now() < this.notBefore) return this.sendIn(0);
    clearTimeout(this.timer);
    this.isWanted = false;
    this.isBusy = true;
    const handsIn = Boolean(this.pressed && this.form.dataset.receipt && !this.unsaved.length);
    const sent = new Map((handsIn ? this.saved : this.unsaved).map((box) => [box, box.text]));
    const body = new URLSearchParams({ csrf: this.form.elements.csrf?.value ?? "", device: DEVICE });
    if (handsIn) body.set("hand-in", "yes");
    for (const box of this.saved) body.set(`revision:${box.field}`, box.revision.value);
    for (const [box, text] of sent) body.set(`answer:${box.field}`, text);
    // Noted before it leaves, since the tab may be closed before the reply.
    for (const box of this.unsaved) {
      const request = [DEVICE, box.text.trim()];
      if (String(box.unanswered.at(-1)) !== String(request)) box.unanswered.push(request);
      this.drafts.keep(box);
    }
    const slow = setTimeout(() => this.show("the server is slow to reply."), SLOW_MS);
    const { status, reply, asked, wait } = await post(this.form.dataset.save, body, this.failures);
    clearTimeout(slow);
    this.isBusy = false;
    this.refusal = reply?.error;
    this.failures = wait ? this.failures + 1 : 0;
    if (wait) {
      this.notBefore = performance.now() + asked;
      this.show(asked ? "the server is busy." : "no reply from the server.");
      this.sendIn(wait);
    } else if (reply.error) {
      this.refused(reply, sent);
    } else {
      this.answered(reply, sent, handsIn && status === 200);
    }
  }

  refused(reply, sent) {
    this.pressed = null;
    this.show(reply.error);
    if (reply.closed) for (const [box, text] of sent) this.drafts.drop(box.field, text); // it is on the receipt
    if (reply.closed || reply.ended) {
      this.leave(() => location.replace(this.form.dataset.receipt ?? this.form.action));
    } else {
      this.sendIn(POLL_MS);
    }
  }

  answered(reply, sent, isHandedIn) {
    this.countdown?.set(reply);
    const news = [];
    for (const box of this.saved.filter((box) => reply[box.field])) {
      const { text } = box;
      if (box.hear(reply[box.field], sent.get(box))) news.push(box);
      if (box.unsaved) this.drafts.keep(box);
      else this.drafts.drop(box.field, text);
    }
    const { pressed } = this;
    if (pressed && (news.length || this.disputed.length)) {
      this.pressed = null;
      this.isHeldUp = true;
      this.pointAt(this.disputed[0] ?? news[0]);
    }
    this.show("");
    if (!this.pressed || this.unsaved.length) return this.plan();
    if (!this.form.dataset.receipt) return this.leave(() => this.form.requestSubmit(pressed));
    if (isHandedIn) return this.leave(() => location.assign(this.form.dataset.receipt));
    this.plan();
  }

  leave(go) {
    this.isLeaving = true;
    go();
    // If the next page never comes, this one must go on saving.
    setTimeout(() => {
      this.isLeaving = false;
      this.pressed = null;
      this.plan();
    }, SLOW_MS);
  }

  pointAt(box) {
    box.ask.scrollIntoView({ block: "center" });
    box.ask.querySelector(".choice button")?.focus({ preventScroll: true });
  }

  show(trouble = this.trouble) {
    this.trouble = trouble;
    const [text, failed = false] = this.state;
    if (this.status.textContent !== text) this.status.textContent = text;
    this.status.classList.toggle("failed", failed);
  }

  get state() {
    const { trouble, pressed, unsaved, disputed } = this;
    const notYet = this.form.dataset.receipt ? "Not handed in yet" : "Not sent yet";
    const kept = this.drafts.isKept ? "Your typing is kept on this device." : "Keep this page open.";
    if (this.refusal) return [unsaved.length ? `Not saved. ${this.refusal}` : this.refusal, true];
    if (trouble && unsaved.length) return [`Not saved yet${pressed && this.form.dataset.receipt ? ", nor handed in" : ""}: ${trouble} Trying again… ${kept}`, true];
    if (trouble && pressed) return [`${notYet}: ${trouble} Trying again…`, true];
    if (disputed.length) return [`${this.isHeldUp ? notYet : "Not saved"}: choose between two answers for ${disputed.map((box) => box.ask.dataset.name ?? box.field).join(", ")}.`, true];
    if (this.isHeldUp) return [`${notYet}: another device has added answers. Look at them, and press again.`, true];
    if (pressed && this.form.dataset.receipt) return ["Handing in…"];
    return [unsaved.length ? "Saving…" : this.calm];
  }
}
