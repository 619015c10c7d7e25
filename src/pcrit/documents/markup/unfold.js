// Without this script every step is open. With it, a solution unfolds one step at a time.
for (const working of document.querySelectorAll(".working")) {
  const steps = [...working.querySelectorAll(":scope > details")];
  const controls = working.querySelector(".controls");
  const [next, all] = controls.querySelectorAll("button");
  const closed = () => steps.filter((step) => !step.open);
  const update = () => {
    const [first, ...later] = closed();
    for (const step of steps) step.classList.toggle("later", later.includes(step));
    next.hidden = !first;
    next.textContent = later.length ? "Show the next step" : "Show the answer";
    all.textContent = first ? "Show all" : "Hide all";
  };
  const setAll = (open) => {
    for (const step of steps) step.open = open;
    update();
  };
  next.addEventListener("click", () => {
    closed()[0].open = true;
    update();
    if (next.hidden) all.focus();
  });
  all.addEventListener("click", () => setAll(closed().length > 0));
  working.addEventListener("toggle", update, true);
  addEventListener("beforeprint", () => setAll(true));
  controls.hidden = false;
  setAll(false);
}
