// Draws a diagram by touch, mouse or keyboard. It writes the typed form into the part's own text box,
// so saving, drafts and conflicts treat it as any other answer.
"use strict";

class DiagramEditor {
  static SHAPES = { straight: "Straight", arch: "Arch ∩", bowl: "Bowl ∪", curve: "Curve" };

  constructor(typed) {
    this.frame = JSON.parse(typed.dataset.diagram);
    this.ask = typed.closest(".ask");
    this.box = typed.querySelector("input");
    this.graph = new DiagramGraph(this.frame, (...drag) => this.dragged(...drag));
    const editor = this.make("div", { className: "editor" });
    typed.before(editor);
    editor.setAttribute("role", "group");
    editor.setAttribute("aria-label", `Your diagram of ${this.frame.title}`);
    const aid = "Drag the handles, or fill in the values from left to right. An empty box carries on from the one before.";
    editor.append(this.graph.svg, this.make("p", { className: "aid", textContent: aid }));
    this.rows = this.frame.pieces.map((_, n) => this.row(editor, n));
    const clear = this.make("button", { type: "button", className: "plain", textContent: "Clear the diagram" });
    clear.addEventListener("click", () => this.clear());
    this.fold = this.make("details");
    typed.before(this.fold, clear);
    this.fold.append(this.make("summary", { textContent: "Type it instead" }), typed);
    this.listen(editor);
    this.show([]);
    this.catchUp();
    // The page's address may point at the part, and a browser would unfold the text box to get there.
    this.box.setAttribute("aria-label", "The diagram, typed");
    editor.id = this.box.id;
    editor.tabIndex = -1;
    this.box.id += "-typed";
    this.ask.querySelector(".prompt").htmlFor = this.rows[0].start.id = `${editor.id}-first`;
    if (location.hash === `#${editor.id}`) editor.focus();
  }

  make(tag, properties = {}) {
    return Object.assign(document.createElement(tag), properties);
  }

  row(editor, n) {
    const { points, pieces, unit, length_unit: length } = this.frame;
    const row = editor.appendChild(this.make("div", { className: "piece" }));
    row.append(this.make("b", { textContent: pieces[n] }));
    const field = (name, caption, more, control = this.make("input", { type: "number", step: "any" })) => {
      const label = row.appendChild(this.make("label", { className: name }));
      label.append(this.make("span", { textContent: caption }), control);
      control.setAttribute("aria-label", `${caption}${more}`);
      control.addEventListener("focus", () => this.graph.highlight(n, name === "start" || name === "end" ? name : "middle"));
      control.addEventListener("blur", () => this.graph.highlight());
      return [name, control];
    };
    const shapes = this.make("select");
    for (const [shape, name] of Object.entries(DiagramEditor.SHAPES)) shapes.add(new Option(name, shape));
    return Object.fromEntries([
      field("start", `Right of ${points[n]}`, `, in ${unit}`),
      field("end", `Left of ${points[n + 1]}`, `, in ${unit}`),
      field("shape", "Shape", ` of ${pieces[n]}`, shapes),
      field("peak", "Any peak", `, inside ${pieces[n]}, in ${unit}`),
      field("at", `${length} from ${points[0]}`, ` to the peak in ${pieces[n]}`),
    ]);
  }

  listen(editor) {
    // Only the text box may tell the form that the answer has changed.
    editor.addEventListener("input", (event) => {
      event.stopPropagation();
      this.changed();
    });
    editor.addEventListener("keydown", (event) => this.pressed(event, editor));
    this.box.addEventListener("input", () => this.catchUp());
    for (const kind of ["rewritten", "readback"]) this.ask.addEventListener(kind, () => this.catchUp());
  }

  pressed(event, editor) {
    const { target, key } = event;
    if (!target.matches("input")) return;
    const sense = { ArrowUp: 1, ArrowDown: -1 }[key];
    const inputs = all("label:not([hidden]) input", editor);
    const next = inputs[inputs.indexOf(target) + 1];
    if (sense) {
      const step = target.parentElement.matches(".at") ? this.placeStep : this.graph.step;
      const value = Number(target.value || target.placeholder) + sense * step * (event.shiftKey ? 10 : 1);
      target.value = Number(value.toFixed(8));
      this.changed();
    } else if (key === "Enter" && next) {
      event.stopPropagation();
      next.focus();
    } else {
      return;
    }
    event.preventDefault();
  }

  get placeStep() {
    return roundedUp((this.frame.places.at(-1) ?? 1) / 200, [1, 2, 5, 10]);
  }

  get pieces() {
    const number = (input) => (Math.abs(input.valueAsNumber) < 1e20 ? input.valueAsNumber : null);
    let level = 0;
    const onward = (input) => {
      input.placeholder = level;
      level = number(input) ?? level;
      return level;
    };
    return this.rows.map((row) => {
      const shape = row.shape.value;
      const peak = shape === "straight" ? null : number(row.peak);
      return { start: onward(row.start), end: onward(row.end), shape, peak, at: number(row.at) };
    });
  }

  dragged(n, what, value, share) {
    const row = this.rows[n];
    const { start, end } = this.pieces[n];
    if (what !== "middle") {
      row[what].value = value;
    } else {
      // Off the straight line it bends, and beyond both ends it has a peak.
      const off = this.graph.y(start + (end - start) * share) - this.graph.y(value);
      row.shape.value = Math.abs(off) < 4 ? "straight" : off > 0 ? "arch" : "bowl";
      const [left, right] = this.frame.places.slice(n);
      const hasPeak = row.shape.value !== "straight" && (value > Math.max(start, end) || value < Math.min(start, end));
      const at = Math.round((left + share * (right - left)) / this.placeStep) * this.placeStep;
      row.peak.value = hasPeak ? value : "";
      row.at.value = hasPeak && at ? Number(at.toFixed(8)) : "";
    }
    this.changed();
  }

  changed() {
    const isEmpty = this.rows.every((row) => !row.start.value && !row.end.value && row.shape.value === "straight");
    this.written = this.box.value = isEmpty ? "" : DiagramText.write(this.pieces, this.frame);
    this.redraw();
    this.box.dispatchEvent(new Event("input", { bubbles: true }));
  }

  clear() {
    this.show([]);
    this.changed();
  }

  // Takes in text that was typed, restored or saved elsewhere: by itself, or else as the server has read it.
  catchUp() {
    if (this.box.value === this.written) return;
    const line = this.ask.querySelector(".readback");
    const isFresh = this.ask.querySelector("[name^='was:']").value === this.box.value;
    const heard = isFresh && line.textContent.match(/^Read as (.*?)(?:\. [A-Z].*)?$/)?.[1];
    const pieces = DiagramText.read(this.box.value, this.frame) ?? (heard ? DiagramText.read(heard, this.frame) : null);
    this.written = null;
    if (pieces) this.show(pieces);
    // What the picture does not show must not stay out of sight.
    if (!pieces || (this.box.value.trim() && pieces.includes(undefined))) this.fold.open = true;
  }

  show(pieces) {
    let level = null;
    const onward = (value) => (value === level ? "" : (level = value));
    this.rows.forEach((row, n) => {
      const piece = pieces[n];
      row.start.value = piece ? onward(piece.start) : "";
      row.end.value = piece ? onward(piece.end) : "";
      row.shape.value = piece?.shape ?? "straight";
      for (const name of ["peak", "at"]) row[name].value = piece?.[name] ?? "";
    });
    this.redraw();
  }

  redraw() {
    const { pieces, frame } = this;
    for (const row of this.rows) {
      row.peak.parentElement.hidden = row.at.parentElement.hidden = row.shape.value === "straight";
      // A curve that does not say which way it bends can only be typed.
      const unsaid = row.shape.querySelector("[value=curve]");
      unsaid.hidden = unsaid.disabled = !unsaid.selected;
    }
    this.graph.draw(pieces);
    this.graph.svg.setAttribute("aria-label", `Your diagram: ${DiagramText.write(pieces, frame)}`);
  }
}
