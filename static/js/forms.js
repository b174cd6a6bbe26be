// Conveniences for forms. Every form also works without them.
"use strict";

function showWhatApplies() {
  for (const part of document.querySelectorAll("[data-when]")) {
    const control = document.getElementById(part.dataset.when);
    if (!control) continue;
    const value = control.type === "checkbox" && !control.checked ? "" : control.value;
    const controlIsHidden = control.closest("[data-when]")?.hidden;
    part.hidden = controlIsHidden || !part.dataset.values.split(" ").includes(value);
  }
}

function showCurrencies() {
  for (const unit of document.querySelectorAll("[data-currency-from]")) {
    const { currencyFrom, pattern, otherwise } = unit.dataset;
    unit.textContent = pattern.replace("¤", document.getElementById(currencyFrom).value || otherwise);
  }
}

function refuseLargeFile(input) {
  const tooLarge = input.files[0]?.size > Number(input.dataset.limit);
  input.setCustomValidity(tooLarge ? input.dataset.tooLarge : "");
  input.reportValidity();
}

// Otherwise the series kept would not be the one that the controls describe.
function requireReadingAgain() {
  document.querySelector("[data-answers-changed]")?.removeAttribute("hidden");
  for (const button of document.querySelectorAll(".editor button")) button.disabled = true;
}

document.addEventListener("change", ({ target }) => {
  showWhatApplies();
  showCurrencies();
  if (target.dataset.limit) refuseLargeFile(target);
  if (target.closest("[data-answers]")) requireReadingAgain();
});

function markUnsaved({ target }) {
  target.closest?.("form.editor")?.setAttribute("data-unsaved", "");
}
document.addEventListener("input", markUnsaved);
document.addEventListener("htmx:beforeRequest", markUnsaved);
document.addEventListener("submit", ({ target }) => target.removeAttribute("data-unsaved"));
window.addEventListener("beforeunload", (event) => {
  if (document.querySelector("form[data-unsaved]")) event.preventDefault();
});
window.addEventListener("pageshow", showWhatApplies);

// A link in the error summary takes the keyboard to its field, even inside a closed fold.
document.addEventListener("click", (event) => {
  const link = event.target.closest(".summary a[href^='#']");
  const place = link && document.getElementById(link.getAttribute("href").slice(1));
  if (!place) return;
  event.preventDefault();
  for (let part = place; part; part = part.parentElement) if (part.matches("details")) part.open = true;
  (place.closest(".field, td") ?? place).scrollIntoView({ block: "center" });
  (place.querySelector("input:not([type=hidden]), button") ?? place).focus({ preventScroll: true });
});

// A table's buttons replace the table. The keyboard stays there, and not at the top of the page.
document.addEventListener("htmx:afterSettle", ({ target }) => {
  if (!target.matches("fieldset.rows") || document.activeElement !== document.body) return;
  const outcome = target.querySelector(":scope > .error, .imported");
  if (outcome) outcome.tabIndex = -1;
  (outcome ?? document.getElementById(`add-${target.id}`)).focus();
});

function sayServerFailed({ target }) {
  if (target.parentElement.querySelector(".offline")) return;
  const message = document.createElement("p");
  message.className = "error offline";
  message.role = "alert";
  message.textContent = document.querySelector("main").dataset.offline;
  target.after(message);
}
document.addEventListener("htmx:sendError", sayServerFailed);
document.addEventListener("htmx:responseError", sayServerFailed);

window.addEventListener("beforeprint", () => {
  for (const fold of document.querySelectorAll("details.fold")) fold.open = true;
});
