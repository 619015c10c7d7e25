// Every page works without this script. It adds saving and reading back while typing, drafts, and the clock.
// The other scripts in this folder are served ahead of this one, in the same file.
"use strict";

const all = (selector, within = document) => [...within.querySelectorAll(selector)];

try {
  // In an LMS's frame, a partitioned cookie is the only kind that a browser may keep.
  const kind = self === top ? "samesite=lax" : "samesite=none;secure;partitioned";
  document.cookie = `pcrit_zone=${Intl.DateTimeFormat().resolvedOptions().timeZone};path=/;max-age=31536000;${kind}`;
} catch {
  // Times are then shown in the server's zone.
}

// On a whole paper, Enter goes on to the next box, and the answers are counted.
function workAsPaper(form, boxes) {
  const tally = () => {
    const answered = boxes.filter((box) => box.text.trim()).length;
    for (const line of all("[data-tally]")) line.textContent = `${answered} of ${boxes.length} answered`;
    for (const box of boxes) form.querySelector(`[data-blank="${box.field}"]`)?.toggleAttribute("hidden", Boolean(box.text.trim()));
    for (const link of all("[data-blank-count]")) link.textContent = `${boxes.length - answered} blank`;
    for (const part of all("[data-blank-count], .blanks")) part.hidden = answered === boxes.length;
  };
  form.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !event.target.matches("input")) return;
    event.preventDefault();
    const next = boxes[boxes.findIndex((box) => box.ask.contains(event.target)) + 1];
    (next ?? form.querySelector(".primary")).focus();
  });
  for (const kind of ["input", "rewritten"]) form.addEventListener(kind, tally);
  tally();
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
  for (const kind of ["input", "rewritten"]) ask.addEventListener(kind, show);
  show();
}

Drafts.dropOld();
for (const form of all("form[data-save]")) {
  const { boxes, isPaper } = new Autosave(form);
  if (isPaper) workAsPaper(form, boxes);
}
all("[data-leftovers]").forEach(settleLeftovers);
for (const pad of all("textarea[data-working]")) new WorkingPad(pad);
for (const step of all("#solution .working > details:first-of-type")) step.open = true;
for (const words of all("[data-scripted]")) words.hidden = false;
all(".ask:has([data-letter])").forEach(rankByPressing);
for (const typed of all("[data-diagram]")) new DiagramEditor(typed);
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
