// Browsing without reloading: the page is fetched whole, and only what has changed is put in.
"use strict";

function browseInPlace(filters) {
  const byId = (id, page = document) => page.getElementById(id);
  let latest, typing;

  async function show(address, ids) {
    latest?.abort();
    latest = new AbortController();
    byId("preview").setAttribute("aria-busy", "true");
    let page;
    try {
      const reply = await fetch(address, { signal: latest.signal });
      page = new DOMParser().parseFromString(await reply.text(), "text/html");
    } catch (error) {
      if (error.name === "AbortError") return;
    }
    if (!page || !byId("preview", page)) return location.assign(address);
    const focused = document.activeElement;
    const wasSolved = document.querySelector(".worked")?.open;
    const quiz = document.querySelector(".adding select")?.value;
    for (const id of ids) byId(id).replaceChildren(...byId(id, page).childNodes);
    // The skills are those of the chapter, and a list that is filled anew forgets its choice.
    byId("skills").value = byId("skills").querySelector("[selected]")?.value ?? "";
    for (const solution of all(".worked")) solution.open = wasSolved;
    for (const chooser of quiz === undefined ? [] : all(".adding select")) chooser.value = quiz;
    if (!focused.isConnected) (focused.id ? byId(focused.id) : document.querySelector("#found [aria-current]"))?.focus();
    byId("preview").removeAttribute("aria-busy");
    history.replaceState(null, "", address);
  }

  const filter = async () => {
    clearTimeout(typing);
    await show(`${filters.action}?${new URLSearchParams(new FormData(filters))}`, ["count", "found", "skills", "preview"]);
    byId("found").scrollTop = 0;
  };
  filters.querySelector(":scope > button").hidden = true;
  filters.addEventListener("input", (event) => {
    clearTimeout(typing);
    typing = setTimeout(filter, event.target.matches("select") ? 0 : 250);
  });
  filters.addEventListener("submit", (event) => {
    event.preventDefault();
    filter();
  });
  document.querySelector(".browser").addEventListener("click", async (event) => {
    const link = event.target.closest("[data-shows], [data-redraws]");
    if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    await show(link.href, ["found", "carried", "preview"]);
    if (link.dataset.shows && byId("preview").getBoundingClientRect().top < 0) byId("preview").scrollIntoView();
  });
  byId("found").addEventListener("keydown", (event) => {
    const row = event.target.closest("li");
    const next = { ArrowDown: row?.nextElementSibling, ArrowUp: row?.previousElementSibling }[event.key];
    if (!next) return;
    event.preventDefault();
    next.firstElementChild.focus();
    next.firstElementChild.click();
  });
  const current = document.querySelector("#found [aria-current]");
  if (current) byId("found").scrollTop = current.offsetTop - 120;
}

all("form[data-filters]").forEach(browseInPlace);
