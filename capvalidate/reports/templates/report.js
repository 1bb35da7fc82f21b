"use strict";
const form = document.getElementById("filters");
const files = [...document.querySelectorAll(".file")].map((element) => ({
  element,
  name: element.querySelector(".name").textContent.toLowerCase(),
  findings: [...element.querySelectorAll(".finding")],
}));

function applyFilters() {
  const choices = new FormData(form);
  const severities = choices.getAll("severity");
  const rule = choices.get("rule");
  const name = choices.get("name").toLowerCase();
  const showsAll = severities.length === 3 && !rule;
  let shownFiles = 0;
  let shownFindings = 0;
  for (const file of files) {
    let matching = 0;
    for (const finding of file.findings) {
      const matches = severities.includes(finding.dataset.severity) && (!rule || finding.dataset.rule === rule);
      if (finding.hidden === matches) finding.hidden = !matches;
      matching += matches;
    }
    const isShown = file.name.includes(name) && (showsAll || matching > 0);
    if (file.element.hidden === isShown) file.element.hidden = !isShown;
    shownFiles += isShown;
    shownFindings += isShown ? matching : 0;
  }
  document.getElementById("shown").textContent =
    `Showing ${shownFiles} of ${files.length} files, with ${shownFindings} findings.`;
}

form.hidden = false;
form.addEventListener("input", applyFilters);
form.addEventListener("change", applyFilters);
form.addEventListener("submit", (event) => event.preventDefault());
applyFilters();

// Paper cannot be clicked open.
let openedForPrint = [];
addEventListener("beforeprint", () => {
  openedForPrint = files.filter((file) => !file.element.open && (file.findings.length || file.element.querySelector("svg")));
  openedForPrint.forEach((file) => (file.element.open = true));
});
addEventListener("afterprint", () => openedForPrint.forEach((file) => (file.element.open = false)));
