// @ts-check
// Makes forms live. As the user types, it asks the server for the same page
// again and copies over what changed. Every page works without it.

const PAUSE_MS = 120;

/**
 * Opens the groups around an element, so that it can be seen.
 * @param {Element} element
 */
function reveal(element) {
  for (let group = element.closest("details"); group; group = group.parentElement?.closest("details") ?? null) {
    group.open = true;
  }
}

/**
 * Gives a field its fresh note and state, and leaves its value and caret alone.
 * @param {HTMLElement} field
 * @param {HTMLElement} fresh
 */
function updateField(field, fresh) {
  field.hidden = fresh.hidden && !field.contains(document.activeElement);
  field.querySelector(".note")?.replaceChildren(...(fresh.querySelector(".note")?.childNodes ?? []));
  const control = field.querySelector("input, select");
  const freshControl = fresh.querySelector("input, select");
  for (const name of ["aria-invalid", "placeholder"]) {
    const value = freshControl?.getAttribute(name);
    if (value) control?.setAttribute(name, value);
    else control?.removeAttribute(name);
  }
  const empty = field.querySelector('select option[value=""]');
  if (empty) empty.textContent = fresh.querySelector('select option[value=""]')?.textContent ?? "";
  if (field.querySelector(".error, .needed")) reveal(field);
}

/**
 * Copies the results and the fields' states from a fresh copy of the page.
 * @param {Document} page
 */
function update(page) {
  const focused = document.activeElement?.id;
  for (const part of document.querySelectorAll("[data-swap]")) {
    const open = [...part.querySelectorAll("details[open][id]")].map((group) => group.id);
    part.replaceChildren(...(page.getElementById(part.id)?.childNodes ?? []));
    for (const id of open) document.getElementById(id)?.setAttribute("open", "");
  }
  const fields = document.getElementById("fields");
  const freshFields = page.getElementById("fields");
  if (fields && freshFields && fields.dataset.edition !== freshFields.dataset.edition) {
    changeEdition(fields, freshFields);
  }
  for (const fresh of page.querySelectorAll("form .field[id], form .group[id]")) {
    const part = document.getElementById(fresh.id);
    if (!part || !(fresh instanceof HTMLElement)) continue;
    if (part.matches(".field")) updateField(part, fresh);
    else part.hidden = fresh.hidden;
  }
  if (focused && document.activeElement?.id !== focused) document.getElementById(focused)?.focus();
}

/**
 * Takes another edition's groups of fields. The one being typed in, which has the date, stays.
 * @param {HTMLElement} fields
 * @param {HTMLElement} fresh
 */
function changeEdition(fields, fresh) {
  const [first, ...rest] = fields.children;
  const keepFirst = first?.contains(document.activeElement);
  for (const group of keepFirst ? rest : [first, ...rest]) group?.remove();
  fields.append(...[...fresh.children].slice(keepFirst ? 1 : 0));
  fields.dataset.edition = fresh.dataset.edition;
}

/** @param {HTMLFormElement} form */
function makeLive(form) {
  const address = form.getAttribute("action") ?? "";
  const isPost = form.getAttribute("method") === "post";
  let timer = 0;
  let request = new AbortController();

  /** @param {AbortSignal} signal */
  async function refresh(signal) {
    const values = new URLSearchParams();
    for (const [name, value] of new FormData(form)) {
      if (typeof value === "string" && value !== "") values.append(name, value);
    }
    const url = isPost ? address : `${address}?${values}`;
    let answered = false;
    try {
      const response = await fetch(url, isPost ? { method: "POST", body: values, signal } : { signal });
      const text = await response.text();
      if (response.ok && !signal.aborted) {
        update(new DOMParser().parseFromString(text, "text/html"));
        if (!isPost) history.replaceState(null, "", url);
        answered = true;
      }
    } catch {
      // The notice below says so.
    }
    if (signal.aborted) return;
    document.getElementById("offline")?.toggleAttribute("hidden", answered);
    // Figures for other input stay dimmed, and cannot be acted on.
    document.getElementById("result")?.toggleAttribute("data-stale", !answered);
  }

  function schedule() {
    clearTimeout(timer);
    request.abort();
    request = new AbortController();
    document.getElementById("result")?.setAttribute("data-stale", "");
    timer = setTimeout(refresh, PAUSE_MS, request.signal);
  }

  form.addEventListener("input", schedule);
  form.addEventListener("submit", (event) => {
    if (event.submitter?.hasAttribute("data-refresh")) {
      event.preventDefault();
      schedule();
    }
  });
}

for (const form of document.querySelectorAll("form[data-live]")) {
  if (form instanceof HTMLFormElement) makeLive(form);
}

document.addEventListener("click", (event) => {
  if (!(event.target instanceof Element)) return;
  if (event.target.closest("[data-stale] .actions, [data-stale] .choice")) {
    event.preventDefault();
    return;
  }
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
