// The progress bar, and dropping files. The scripts in this folder are served as one, after pcrit.js.
"use strict";

async function followJob(form) {
  const [words, bar] = [form.querySelector(".progress span"), form.querySelector("progress")];
  try {
    const reply = await fetch(`${form.action}/state`);
    const { task, done, total, ended } = reply.ok ? await reply.json() : { ended: true };
    if (ended) return location.reload();
    words.textContent = total ? `${task}: ${done} of ${total}` : task;
    if (total) Object.assign(bar, { max: total, value: done });
  } catch {
    words.textContent = "pcrit does not answer. Is it still running?";
  }
  setTimeout(followJob, 400, form);
}

function takeDrops(form) {
  const input = form.querySelector("input[type=file]");
  const status = form.querySelector("[role=status]");
  const send = () => {
    const size = [...input.files].reduce((sum, file) => sum + file.size, 0);
    const fits = size <= form.dataset.most * 1e6;
    status.textContent = fits ? "Reading…" : `That is over the limit of ${form.dataset.most} MB.`;
    if (fits) form.submit();
    else input.value = "";
  };
  form.querySelector(":scope > button.primary").hidden = true;
  form.classList.add("at-once");
  input.addEventListener("change", () => input.files.length && send());
  form.addEventListener("dragleave", () => form.classList.remove("over"));
  form.addEventListener("dragover", (event) => {
    event.preventDefault();
    form.classList.add("over");
  });
  form.addEventListener("drop", (event) => {
    event.preventDefault();
    form.classList.remove("over");
    const { files } = event.dataTransfer;
    if (files.length > 1 && !input.multiple) status.textContent = "Drop one file at a time.";
    else if (files.length) {
      input.files = files;
      send();
    }
  });
  // Coming back to the page must not find it still reading, or deaf to the same file.
  addEventListener("pageshow", () => (input.value = status.textContent = ""));
}

all("form[data-job]").forEach(followJob);
all("form.drop").forEach(takeDrops);
