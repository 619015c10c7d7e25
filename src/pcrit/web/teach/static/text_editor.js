// A file in a text box: numbered lines, a draft kept in the browser, and for a template a live preview and lint.
"use strict";

class TextEditor {
  constructor(form) {
    this.form = form;
    this.box = form.elements.text;
    this.key = `${DRAFT_PREFIX}file:${this.box.dataset.draftKey}`;
    this.saved = "unsaved" in this.box.dataset ? null : this.box.value;
    this.copy = Object.assign(document.createElement("div"), { className: "pad-copy", ariaHidden: "true" });
    this.box.before(this.copy);
    this.offerDraft();
    this.numberLines();
    this.tell();
    const line = form.querySelector("[data-fault]")?.textContent.match(/\bline (\d+)/)?.[1];
    if (line) this.copy.children[line - 1]?.classList.add("has-error");

    this.box.addEventListener("input", () => {
      this.numberLines();
      this.keepDraft();
      this.tell();
    });
    form.addEventListener("submit", (event) => (this.isLeaving = !event.defaultPrevented));
    addEventListener("pageshow", () => (this.isLeaving = false));
    addEventListener("beforeunload", (event) => !this.isLeaving && this.isUnsaved && event.preventDefault());
    addEventListener("keydown", (event) => {
      if (event.key !== "s" || !(event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      form.querySelector("[value=save]").click();
    });
  }

  get isUnsaved() {
    return this.box.value !== this.saved;
  }

  tell(words = this.isUnsaved ? "Not saved yet" : "") {
    const state = this.form.querySelector("[data-state]");
    if (state.textContent !== words) state.textContent = words;
  }

  // An unseen copy lies under the box. It gives the box its height, and carries the numbers and the tints.
  numberLines() {
    const lines = this.box.value.split("\n");
    const rows = [...this.copy.children];
    for (const row of rows.slice(lines.length)) row.remove();
    lines.forEach((line, index) => {
      const row = rows[index] ?? this.copy.appendChild(document.createElement("div"));
      if (row.textContent !== (line || " ")) Object.assign(row, { textContent: line || " ", className: "" });
    });
  }

  goToLine(number) {
    const start = this.box.value.split("\n", number - 1).reduce((sum, line) => sum + line.length + 1, 0);
    this.box.focus({ preventScroll: true });
    this.box.setSelectionRange(start, start);
    this.copy.children[number - 1]?.scrollIntoView({ block: "center" });
  }

  keepDraft() {
    const draft = JSON.stringify({ text: this.box.value, revision: this.form.elements.revision.value, time: Date.now() });
    withStorage((storage) => (this.isUnsaved ? storage.setItem(this.key, draft) : storage.removeItem(this.key)));
  }

  offerDraft() {
    const draft = withStorage((storage) => JSON.parse(storage.getItem(this.key)));
    if (!draft || draft.text === this.box.value) return this.keepDraft();
    const offer = this.form.querySelector("[data-draft]");
    offer.hidden = false;
    offer.addEventListener("click", (event) => {
      if (!event.target.matches("button")) return;
      if (event.target.matches("[data-restore]")) {
        this.box.value = draft.text;
        // With the revision that it started from, so that it cannot replace a newer file unasked.
        this.form.elements.revision.value = draft.revision;
      }
      offer.hidden = true;
      this.box.dispatchEvent(new Event("input"));
      this.box.focus({ preventScroll: true });
    });
  }
}

class TemplateEditor extends TextEditor {
  constructor(form) {
    super(form);
    this.preview = form.querySelector("[data-preview]");
    this.findings = form.querySelector("[data-findings]");
    const draw = this.follow("preview", 350, (reply) => this.showPreview(reply));
    const lint = this.follow("findings", 1000, (reply) => this.showFindings(reply));
    this.box.addEventListener("input", () => {
      this.findings.setAttribute("aria-busy", "true");
      draw();
      lint();
    });
    form.elements.units.addEventListener("change", () => draw(0));
    form.querySelector("[value=draw]").addEventListener("click", (event) => {
      event.preventDefault();
      form.elements.draw.value++;
      draw(0);
    });
    form.querySelector("[value=save]").addEventListener("click", (event) => {
      event.preventDefault();
      this.save(event.target);
    });
    this.findings.addEventListener("click", (event) => {
      if (!event.target.matches("a")) return;
      event.preventDefault();
      this.goToLine(Number(event.target.closest("[data-line]").dataset.line));
    });
    this.findings.replaceChildren(Object.assign(document.createElement("p"), { className: "banner", textContent: "Trying it for faults…" }));
    lint(0);
  }

  post(path) {
    const body = new URLSearchParams(new FormData(this.form));
    return fetch(this.form.dataset.live + path, { method: "POST", body, headers: { Accept: "application/json" } });
  }

  // Asks again after a pause in the typing, one request at a time. A reply about older text is dropped.
  follow(name, usualPause, show) {
    let timer, isAsking, isBehind;
    const ask = async () => {
      if ((isBehind = isAsking)) return;
      isAsking = true;
      const text = this.box.value;
      const reply = await this.post(`/${name}`).then((sent) => sent.json()).catch(() => null);
      isAsking = false;
      if (isBehind) ask();
      else if (reply?.markup === undefined) this.tell(reply?.error ?? "pcrit does not answer. Your text is kept in this browser.");
      else if (text === this.box.value) show(reply);
    };
    return (pause = usualPause) => {
      clearTimeout(timer);
      timer = setTimeout(ask, pause);
    };
  }

  // While the text is broken, the last good drawing stays in view.
  showPreview({ markup, is_drawn }) {
    const wasSolved = this.preview.querySelector(".worked")?.open;
    this.preview.querySelector(":scope > .said")?.remove();
    if (is_drawn) this.preview.replaceChildren();
    this.preview.insertAdjacentHTML("afterbegin", markup);
    this.preview.classList.toggle("is-old", !is_drawn);
    for (const solution of all(".worked", this.preview)) solution.open = wasSolved;
  }

  showFindings({ markup }) {
    this.findings.innerHTML = markup;
    this.findings.removeAttribute("aria-busy");
    for (const row of this.copy.children) row.className = "";
    for (const finding of all("[data-line]", this.findings).reverse()) {
      const row = this.copy.children[finding.dataset.line - 1];
      if (row) row.className = finding.matches(".failed") ? "has-error" : "has-warning";
    }
  }

  // In place, which keeps the cursor and what can be undone. A refusal is left to the page that explains it.
  async save(button) {
    if (this.isSaving) return;
    this.isSaving = true;
    const text = this.box.value;
    const reply = await this.post("").catch(() => null);
    this.isSaving = false;
    if (reply && [409, 422].includes(reply.status)) return this.form.requestSubmit(button);
    const { revision, error } = (await reply?.json().catch(() => null)) ?? {};
    if (!revision) return this.tell(`Not saved. ${error ?? "pcrit does not answer."} Your text is kept in this browser.`);
    this.form.elements.revision.value = revision;
    this.saved = text;
    this.keepDraft();
    this.tell(this.isUnsaved ? undefined : "Saved");
  }
}

for (const form of all("form[data-text-editor]")) new (form.dataset.live ? TemplateEditor : TextEditor)(form);
