// On a phone each row of a list, or of a table of inputs, is stacked, and its cells need names.
"use strict";

function nameOf(head) {
  const unit = head.querySelector(".unit")?.textContent;
  return unit ? `${head.firstChild.textContent.trim()} (${unit})` : head.textContent.trim();
}

function nameCells() {
  for (const table of document.querySelectorAll("table.list, .rows table")) {
    const names = [...table.tHead.rows[0].cells].map(nameOf);
    for (const row of table.tBodies[0].rows) {
      for (const cell of row.cells) {
        const name = names[cell.cellIndex];
        if (name && cell.colSpan === 1) cell.dataset.label = name;
      }
    }
  }
}

document.addEventListener("DOMContentLoaded", nameCells);
document.addEventListener("htmx:afterSwap", nameCells);
document.addEventListener("change", ({ target }) => target.name?.endsWith("currency") && nameCells());
