// The quiz's form: a warning before typing is lost, keys that move a problem, and the sample paper's height.
"use strict";

function watchQuizForm(form) {
  const contents = () => `${new URLSearchParams(new FormData(form))}`;
  const atFirst = contents();
  const isUnsaved = () => "unsaved" in form.dataset || contents() !== atFirst;
  let isSent = false;
  const tell = () => {
    form.querySelector("[data-state]").textContent = isUnsaved() ? "Not saved yet" : "";
    for (const undo of all("[data-undo]", form)) undo.hidden = isUnsaved();
  };
  form.addEventListener("input", tell);
  form.addEventListener("submit", (event) => {
    // A second press would be taken for a change to a file that has moved on.
    if (isSent) return event.preventDefault();
    isSent = true;
    setTimeout(() => (isSent = false), 5000);
    const open = all(".setting-group[open]", form).map((group) => group.dataset.group);
    withStorage(() => sessionStorage.setItem("pcrit-open-groups", open.join()));
  });
  addEventListener("pageshow", () => (isSent = false));
  addEventListener("beforeunload", (event) => !isSent && isUnsaved() && event.preventDefault());
  form.addEventListener("keydown", (event) => {
    const verb = event.altKey && { ArrowUp: "up", ArrowDown: "down" }[event.key];
    const button = verb && !event.target.matches("select, [list]") && event.target.closest(".slot")?.querySelector(`[value^="${verb}-"]`);
    if (!button) return;
    event.preventDefault();
    button.click();
  });
  const open = withStorage(() => sessionStorage.getItem("pcrit-open-groups"))?.split(",") ?? [];
  for (const group of all(".setting-group", form)) group.open ||= open.includes(group.dataset.group);
  tell();
  // On a first visit the server had not yet been told this browser's time zone.
  const zone = new URL(location).searchParams.has("zoned") || form.elements.zone.value;
  if (!zone && !isUnsaved() && document.cookie.includes("pcrit_zone=")) {
    const again = new URL(location);
    again.searchParams.set("zoned", "");
    location.replace(again);
  }
}

function fitToPaper(frame) {
  const fit = () => {
    const paper = frame.contentDocument?.querySelector("main");
    if (paper) new ResizeObserver(() => (frame.style.height = `${paper.offsetHeight + 4}px`)).observe(paper);
  };
  frame.addEventListener("load", fit);
  fit();
}

all("form[data-builder]").forEach(watchQuizForm);
all("iframe.sample-paper").forEach(fitToPaper);
document.querySelector("form [aria-invalid]")?.focus();
