// Draws each chart's Vega-Lite spec. The library is fetched only by pages that have a chart.
"use strict";

const libraryAddress = document.currentScript.dataset.library;
let library;

function loadLibrary() {
  library ??= new Promise((resolve, reject) => {
    const script = Object.assign(document.createElement("script"), { src: libraryAddress });
    script.addEventListener("load", resolve);
    script.addEventListener("error", reject);
    document.head.append(script);
  });
  return library;
}

function drawCharts() {
  for (const place of document.querySelectorAll("[data-chart]")) {
    const spec = JSON.parse(place.dataset.chart);
    place.removeAttribute("data-chart");
    if (place.clientWidth < 480) spec.config.legend.columns = 1;
    // The content security policy allows neither eval nor injected styles.
    const options = { ast: true, defaultStyle: false, tooltip: { disableDefaultStyle: true } };
    loadLibrary()
      .then(() => vegaEmbed(place, spec, { ...options, actions: false, renderer: "svg" }))
      .then(({ view }) => downloads.offerChart(place, view));
  }
}

document.addEventListener("DOMContentLoaded", drawCharts);
document.addEventListener("htmx:afterSettle", drawCharts);
