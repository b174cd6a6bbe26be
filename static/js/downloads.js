// Offers every table as CSV and every chart as SVG or PNG, made from what the page already holds.
"use strict";

const downloads = (() => {
  const { label, numberFormat } = document.currentScript.dataset;
  // A spreadsheet that writes 1,5 expects semicolons between cells.
  const [decimal, separator] = numberFormat === "comma" ? [",", ";"] : [".", ","];

  function save(blob, title, extension) {
    const name = title.replace(/[\\/:*?"<>|\s]+/g, " ").trim().slice(0, 120) || "preinversion";
    const href = URL.createObjectURL(blob);
    Object.assign(document.createElement("a"), { href, download: `${name}.${extension}` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60000);
  }

  function offer(place, title, makers) {
    const bar = Object.assign(document.createElement("p"), { className: "downloads" });
    bar.append(`${label}:`);
    for (const [extension, make] of Object.entries(makers)) {
      const format = extension.toUpperCase();
      const button = document.createElement("button");
      Object.assign(button, { type: "button", className: "link", textContent: format });
      button.setAttribute("aria-label", `${label} ${format}: ${title}`);
      button.addEventListener("click", async () => save(await make(), title, extension));
      bar.append(button);
    }
    place.after(bar);
  }

  function field(cell) {
    if ("value" in cell.dataset) return cell.dataset.value.replace(".", decimal);
    const spaced = cell.cloneNode(true);
    for (const part of spaced.querySelectorAll(".hint, .tag, br")) part.before(" ");
    const text = spaced.textContent.replace(/\s+/g, " ").trim();
    // The apostrophe keeps a spreadsheet from running someone's text as a formula.
    return `"${(/^[=+\-@]/.test(text) ? `'${text}` : text).replaceAll('"', '""')}"`;
  }

  function csv(table) {
    const grid = [...table.rows].map(() => []);
    for (const [top, row] of [...table.rows].entries()) {
      let left = 0;
      for (const cell of row.cells) {
        while (left in grid[top]) left += 1; // Taken by a cell that spans rows.
        const spanned = [field(cell), ...Array(cell.colSpan - 1).fill("")];
        for (const line of grid.slice(top, top + cell.rowSpan)) {
          spanned.forEach((text, n) => (line[left + n] = text));
        }
      }
    }
    const lines = grid.map((line) => line.join(separator));
    // Without the byte-order mark, Excel misreads accents.
    return new Blob(["\ufeff", lines.join("\r\n"), "\r\n"], { type: "text/csv;charset=utf-8" });
  }

  function offerTables() {
    for (const table of document.querySelectorAll("main table:not([data-offered])")) {
      table.dataset.offered = "";
      if (table.querySelector("select, input:not([type=checkbox], [type=hidden])")) continue;
      if (table.matches(".list") && table.querySelector("td.hint[colspan]")) continue; // Empty.
      const frame = table.closest(".scroll") ?? table;
      const title = frame.getAttribute("aria-label") ?? document.querySelector("h1").textContent;
      offer(frame, title.trim(), { csv: () => csv(table) });
    }
  }

  function offerChart(place, view) {
    offer(place, place.closest("figure").querySelector("figcaption").textContent, {
      svg: async () => new Blob([await view.toSVG()], { type: "image/svg+xml" }),
      png: async () => {
        const canvas = await view.toCanvas(2);
        return new Promise((resolve) => canvas.toBlob(resolve));
      },
    });
  }

  document.addEventListener("DOMContentLoaded", offerTables);
  document.addEventListener("htmx:afterSettle", offerTables);
  return { offerChart };
})();
