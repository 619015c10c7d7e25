// Single keys on the review list, reading a table again, and the report's frame.
"use strict";

function takeShortcuts(area) {
  // They can be turned off, since speech input types letters too.
  const toggle = area.querySelector("[data-shortcuts-on]");
  try {
    if (toggle) toggle.checked = !localStorage.getItem("pcrit-no-shortcuts");
    toggle?.addEventListener("change", () => localStorage.setItem("pcrit-no-shortcuts", toggle.checked ? "" : "yes"));
  } catch {} // A frame in an LMS may have no storage.
  let isLeaving = false;
  addEventListener("pageshow", () => (isLeaving = false));
  area.addEventListener("submit", () => (isLeaving = true));
  document.addEventListener("keydown", (event) => {
    const { target, key } = event;
    if (event.ctrlKey || event.metaKey || event.altKey || event.repeat || isLeaving) return;
    if (target.matches("input[type=text], select")) {
      // Enter would press the form's first button, which gives full marks.
      if (key === "Enter" && "enter" in target.dataset) {
        event.preventDefault();
        target.form.querySelector(`button[value="${target.dataset.enter}"]`)?.click();
      }
      if (key === "Escape" || (key === "Enter" && target.dataset.enter === "")) target.blur();
      return;
    }
    const control = /^\w$/.test(key) && toggle?.checked && area.querySelector(`[aria-keyshortcuts="${key.toLowerCase()}"]`);
    if (!control) return;
    event.preventDefault();
    if (control.matches("input, select")) {
      control.focus();
      control.select?.();
    } else control.click();
  });
}

function fitFrame(frame) {
  const fit = () => {
    const body = frame.contentDocument?.body;
    if (body) new ResizeObserver(() => (frame.style.height = `${body.parentElement.offsetHeight + 2}px`)).observe(body);
  };
  frame.addEventListener("load", fit);
  fit();
}

all("[data-shortcuts]").forEach(takeShortcuts);
all("iframe[data-fit]").forEach(fitFrame);
// A choice with the mouse reads the table again at once. Arrow keys pass through every option, so they wait for the button.
for (const select of all("select[data-reread]")) {
  let isPointed = false;
  select.addEventListener("pointerdown", () => (isPointed = true));
  select.addEventListener("keydown", () => (isPointed = false));
  select.addEventListener("change", () => isPointed && select.form.querySelector("[data-rereads]").click());
}
