// The review screen without the mouse. The form works without this; it adds keys, and judging while typing.
"use strict";

class ReviewDesk {
  static SECONDS_BETWEEN_RENEWALS = 30;
  isBusy = false;
  asked = 0; // so that a slow judgement cannot take the place of a newer one

  constructor(form) {
    this.form = form;
    this.address = form.getAttribute("action");
    form.addEventListener("submit", (event) => this.send(event));
    form.addEventListener("input", (event) => this.typed(event.target));
    form.addEventListener("focusout", ({ target }) => target.name === "comment" && this.useComment(this.meant));
    form.addEventListener("click", ({ target }) => this.clicked(target.closest("[data-comment], [data-fill]")));
    document.addEventListener("keydown", (event) => this.pressed(event));
    addEventListener("pagehide", () => this.tell({}));
    addEventListener("pageshow", (event) => event.persisted && location.reload());
    setInterval(() => this.field("student") && this.tell({ student: this.field("student").value }), 1000 * ReviewDesk.SECONDS_BETWEEN_RENEWALS);
    this.ready();
  }

  field(name) {
    return this.form.elements[name];
  }

  tell(fields) {
    navigator.sendBeacon(`${this.address}/turn`, new URLSearchParams({ grader: this.field("grader").value, ...fields }));
  }

  ready() {
    for (const keys of all("[data-keys]", this.form)) keys.hidden = false;
    all("[data-scanned-diagram]", this.form).forEach(offerDrawing);
    (this.field("text") ?? this.form.querySelector("[autofocus]"))?.focus({ preventScroll: true });
    this.field("text")?.select();
  }

  post(path, fields) {
    return fetch(this.address + path, { method: "POST", body: new URLSearchParams(fields) });
  }

  async send(event) {
    event.preventDefault();
    if (this.isBusy) return;
    this.useComment(this.meant);
    const fields = new FormData(this.form, event.submitter);
    // A page that stands in for a box comes later than the form, and must be seen before it is marked.
    if (fields.get("do") === "save" && all(".scan-box img", this.form).some((img) => !img.complete)) return;
    this.isBusy = true;
    this.asked += 1;
    try {
      const page = new DOMParser().parseFromString(await (await this.post("", fields)).text(), "text/html");
      const next = page.querySelector("#desk");
      if (next) this.show(next);
      else this.fail(page.querySelector("main p")?.textContent ?? "Something went wrong.");
    } catch {
      this.fail("pcrit does not answer, so this may not be saved. Is it still running? Try again.");
    }
    this.isBusy = false;
  }

  show(next) {
    for (const fold of all(".scan-fold[open]", this.form)) next.querySelector(`#${fold.id}`)?.setAttribute("open", "");
    this.asked += 1;
    this.form.replaceChildren(...next.childNodes);
    history.replaceState(null, "", this.address);
    scrollTo(0, 0);
    this.ready();
  }

  fail(reason) {
    Object.assign(this.form.querySelector("#desk-trouble"), { hidden: false, textContent: reason });
    scrollTo(0, 0);
  }

  typed(input) {
    if (input.name === "text" && input.value === "=") input.value = input.dataset.key;
    // Points that came with the page were given for the text that came with it.
    const score = this.field("score");
    if (input.name === "score") score.dataset.isFresh = true;
    else if (input.name === "text" && !score.dataset.isFresh) score.value = input.value === input.defaultValue ? score.defaultValue : "";
    const words = this.field("comment").value.trim().toLowerCase();
    for (const button of all("[data-comment]", this.form)) {
      button.classList.toggle("meant", button === this.meant);
      button.parentElement.hidden = !this.meant && !button.dataset.comment.toLowerCase().includes(words);
    }
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.judge(), 120);
  }

  async judge() {
    if (this.isBusy || !this.field("text")) return;
    const asked = (this.asked += 1);
    const reply = await this.post("/judge", new FormData(this.form)).catch(() => null);
    const pieces = reply?.ok ? await reply.json() : { judgement: "" };
    if (asked !== this.asked) return;
    for (const [id, markup] of Object.entries(pieces)) document.getElementById(id).innerHTML = markup;
  }

  // The earlier comment whose number is typed.
  get meant() {
    const text = this.field("comment")?.value.trim() ?? "";
    return /^\d+$/.test(text) ? all("[data-comment]", this.form)[text - 1] : undefined;
  }

  // Points that the grader has just typed stay, unless the comment is clicked.
  useComment(button, withPoints = false) {
    if (!button) return;
    const [comment, score] = [this.field("comment"), this.field("score")];
    comment.value = button.dataset.comment;
    if (withPoints || !score.dataset.isFresh) score.value = button.dataset.score;
    score.dataset.isFresh = true;
    this.typed(comment);
  }

  clicked(button) {
    if (!button) return;
    const text = this.field("text");
    if ("fill" in button.dataset) text.value = button.dataset.fill;
    else this.useComment(button, true);
    text.dispatchEvent(new Event("input", { bubbles: true }));
    text.focus({ preventScroll: true });
  }

  pressed(event) {
    const { key, target } = event;
    if (event.altKey || event.ctrlKey || event.metaKey || event.isComposing || target.closest(".editor")) return;
    const working = this.form.querySelector("#working");
    const press = (value) => event.repeat || this.form.querySelector(`button[value=${value}]`)?.click();
    if (key === "PageUp" || (key === "Enter" && event.shiftKey)) press("back");
    else if (key === "PageDown") press("skip");
    else if (key === "ArrowDown" && working) this.showWorking(working);
    else if (key === "ArrowUp" && working) scrollBy(0, -innerHeight / 2);
    else if (key === "Escape" && working) this.hideWorking(working);
    else if (key !== "Enter" || !event.repeat) return; // a key that is held down must not pass answers unseen
    event.preventDefault();
  }

  hideWorking(working) {
    working.open = false;
    scrollTo(0, 0);
  }

  showWorking(working) {
    if (working.open) return scrollBy(0, innerHeight / 2);
    working.open = true;
    scrollBy(0, working.getBoundingClientRect().top - 10);
  }
}

// Here the typed form comes first, and the students' own editor is folded away under it.
function offerDrawing(typed) {
  const [input, ask] = [typed.querySelector("input"), typed.closest(".ask")];
  typed.dataset.diagram = typed.dataset.scannedDiagram;
  ask.append(Object.assign(document.createElement("input"), { type: "hidden", name: "was:text", disabled: true }));
  const { fold } = new DiagramEditor(typed);
  const editor = ask.querySelector(".editor");
  editor.before(typed);
  editor.id = "drawing";
  ask.querySelector(".prompt").htmlFor = input.id = "text";
  fold.replaceChildren(Object.assign(document.createElement("summary"), { textContent: "Copy their diagram by drawing" }), editor, fold.nextElementSibling);
  fold.open = false;
  fold.className = "ask scan-drawing";
  document.querySelector("#key-picture").after(fold);
}

for (const form of all("form#desk")) new ReviewDesk(form);
for (const turns of all(".scan-desk select[name=turns]")) {
  turns.addEventListener("change", () => {
    const img = document.querySelector(".scan-turning img");
    img.style.rotate = `${90 * turns.value}deg`;
    img.style.scale = turns.value % 2 ? Math.min(img.width / img.height, img.height / img.width) : 1;
  });
}
