// @ts-check
// What every page does with script. Every page works without it.

import { makeLive, reveal } from "./live.js";

for (const form of document.querySelectorAll("form[data-live]")) {
  if (form instanceof HTMLFormElement) makeLive(form);
}

// The second half of a double click does nothing, since something else may be under the cursor by then.
const BUTTONS = "button, [role=button], [data-set]";
let beganOnButton = false;

document.addEventListener("mousedown", (event) => {
  if (event.detail === 1) beganOnButton = event.target instanceof Element && event.target.closest(BUTTONS) !== null;
  else if (beganOnButton) event.preventDefault(); // it would move the focus
}, { capture: true });

document.addEventListener("click", (event) => {
  if (!(event.target instanceof Element)) return;
  const isRepeat = event.detail > 1 && (beganOnButton || event.target.closest(BUTTONS));
  if (isRepeat || event.target.closest("[data-stale] .actions, [data-stale] [data-set]")) {
    event.preventDefault();
    event.stopPropagation();
  }
}, { capture: true });

document.addEventListener("click", (event) => {
  if (!(event.target instanceof Element)) return;
  if (event.target.closest("[data-print]")) print();
  const anchor = event.target.closest('a[href^="#"]')?.getAttribute("href");
  const target = anchor ? document.getElementById(anchor.slice(1)) : null;
  if (target) reveal(target);
});

document.addEventListener("change", ({ target }) => {
  if (target instanceof HTMLInputElement && target.dataset.maxSize) {
    const tooLarge = (target.files?.[0]?.size ?? 0) > Number(target.dataset.maxSize);
    target.setCustomValidity(tooLarge ? (target.dataset.tooLarge ?? "") : "");
    target.reportValidity();
  }
});

document.addEventListener("submit", ({ target, submitter }) => {
  if (target instanceof HTMLElement && target.hasAttribute("data-busy")) submitter?.setAttribute("aria-busy", "true");
});

addEventListener("pageshow", () => document.querySelector("button[aria-busy]")?.removeAttribute("aria-busy"));

addEventListener("beforeprint", () => {
  for (const group of document.querySelectorAll("#result details")) group.setAttribute("open", "");
});
