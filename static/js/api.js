// Mends what keeps Swagger UI, which redraws itself often, from a keyboard or a screen reader.
"use strict";

function mendSwagger() {
  for (const example of document.querySelectorAll("pre.microlight:not([tabindex])")) {
    example.tabIndex = 0; // It scrolls.
  }
  for (const select of document.querySelectorAll("[data-param-name] select:not([aria-label])")) {
    select.setAttribute("aria-label", select.closest("[data-param-name]").dataset.paramName);
  }
  // A link inside a button is out of reach. The button sets the same address.
  for (const link of document.querySelectorAll(".opblock-summary-control a[href]")) {
    link.removeAttribute("href");
  }
}

new MutationObserver(mendSwagger).observe(document.body, { childList: true, subtree: true });
