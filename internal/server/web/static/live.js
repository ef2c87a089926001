// @ts-check
// Makes forms live. As the user types, it asks the server for the same page
// again and copies over what changed.

const PAUSE_MS = 120;

/**
 * Opens the groups around an element, so that it can be seen.
 * @param {Element} element
 */
export function reveal(element) {
  for (let group = element.closest("details"); group; group = group.parentElement?.closest("details") ?? null) {
    group.open = true;
  }
}

/**
 * Gives a field its fresh note, marks and state, and leaves its value and caret alone.
 * @param {Element} field
 * @param {Element} fresh
 */
function updateField(field, fresh) {
  const inUse = field.contains(document.activeElement);
  const wasFlagged = field.querySelector(".error, .needed");
  field.toggleAttribute("hidden", fresh.hasAttribute("hidden") && !inUse);
  field.classList.toggle("idle", fresh.matches(".idle") && !inUse);
  for (const part of [".note", ".mark"]) {
    field.querySelector(part)?.replaceChildren(...(fresh.querySelector(part)?.childNodes ?? []));
  }
  const control = field.querySelector("input, select");
  const freshControl = fresh.querySelector("input, select");
  control?.toggleAttribute("disabled", field.matches(".idle"));
  for (const name of ["aria-invalid", "placeholder"]) {
    const value = freshControl?.getAttribute(name);
    if (value) control?.setAttribute(name, value);
    else control?.removeAttribute(name);
  }
  if (control instanceof HTMLSelectElement && freshControl instanceof HTMLSelectElement) {
    const texts = new Map([...freshControl.options].map((option) => [option.value, option.text]));
    for (const option of control.options) {
      const text = texts.get(option.value) ?? option.text;
      if (option.text !== text) option.text = text;
    }
  }
  if (!wasFlagged && field.querySelector(".error, .needed")) reveal(field);
}

/**
 * Gives a part of the risk's form the children that its fresh copy has, matched by id.
 * @param {Element} part
 * @param {Element} fresh
 * @param {boolean} anew whether to take the fresh fields whole, with their values, apart from one in use
 */
function updateChildren(part, fresh, anew) {
  const freshIds = new Set([...fresh.children].map((child) => child.id));
  for (const child of [...part.children]) {
    if (!freshIds.has(child.id) && (anew || !child.contains(document.activeElement))) child.remove();
  }
  const children = new Map([...part.children].map((child) => [child.id, child]));
  /** @type {Element | null} */
  let previous = null;
  for (const freshChild of [...fresh.children]) {
    let child = children.get(freshChild.id);
    if (!child) {
      if (previous) previous.after(freshChild);
      else part.prepend(freshChild);
      child = freshChild;
    } else if (child.matches(".field") && (!anew || child.contains(document.activeElement))) {
      updateField(child, freshChild);
    } else if (child.querySelector(".field")) {
      child.className = freshChild.className;
      updateChildren(child, freshChild, anew);
    } else if (child.matches(".field") || !child.isEqualNode(freshChild)) {
      child.replaceWith(freshChild);
      child = freshChild;
    }
    previous = child;
  }
}

/**
 * Copies the results and the fields' states from a fresh copy of the page.
 * @param {Document} page
 * @param {boolean} listEdited
 */
function update(page, listEdited) {
  const focused = document.activeElement?.id;
  // A form that now stands on other coverage is taken whole, with its values.
  const filled = document.getElementById("filled");
  const refilled = page.getElementById("filled");
  if (filled && refilled && filled.dataset.filled !== refilled.dataset.filled) {
    for (const group of filled.querySelectorAll("details[open][id]")) page.getElementById(group.id)?.setAttribute("open", "");
    filled.replaceWith(refilled);
  }
  for (const part of document.querySelectorAll("[data-swap]")) {
    const open = [...part.querySelectorAll("details[open][id]")].map((group) => group.id);
    part.replaceChildren(...(page.getElementById(part.id)?.childNodes ?? []));
    for (const id of open) document.getElementById(id)?.setAttribute("open", "");
  }
  for (const fresh of page.querySelectorAll("form .field[id]:not(#fields *)")) {
    const field = document.getElementById(fresh.id);
    if (field) updateField(field, fresh);
  }
  const fields = document.getElementById("fields");
  const freshFields = page.getElementById("fields");
  if (fields && freshFields) {
    updateChildren(fields, freshFields, listEdited || fields.dataset.edition !== freshFields.dataset.edition);
    fields.dataset.edition = freshFields.dataset.edition;
  }
  if (focused && document.activeElement?.id !== focused) document.getElementById(focused)?.focus({ preventScroll: true });
}

/**
 * Makes a change to the page, and scrolls so that an element stays where it was on the screen.
 * @param {string} id
 * @param {() => void} change
 */
function holding(id, change) {
  const top = () => document.getElementById(id)?.getBoundingClientRect().top;
  const before = top();
  change();
  if (before === undefined) return;
  document.getElementById(id)?.closest(".side")?.scrollBy(0, (top() ?? before) - before);
  scrollBy(0, (top() ?? before) - before);
}

/**
 * After a list's button, moves on to the new element, or to the button that adds one.
 * @param {HTMLButtonElement} button
 */
function focusAfter(button) {
  const list = button.value.split(".")[0];
  if (button.name === "_remove") {
    document.getElementById(`add-${list}`)?.focus({ preventScroll: true });
    return;
  }
  const added = [...(document.getElementById(`elements-${list}`)?.querySelectorAll(".element") ?? [])].at(-1);
  const control = added?.querySelector(".field :is(input, select):enabled");
  if (control instanceof HTMLElement) control.focus();
}

/**
 * Reports whether a control holds something other than what the server sent, as after Back.
 * @param {Element} control
 */
function isEdited(control) {
  if (control instanceof HTMLSelectElement) return control.selectedIndex !== Math.max(0, [...control.options].findIndex((option) => option.defaultSelected));
  if (!(control instanceof HTMLInputElement)) return false;
  return control.type === "checkbox" ? control.checked !== control.defaultChecked : control.value !== control.defaultValue;
}

/** @param {HTMLFormElement} form */
export function makeLive(form) {
  const address = form.getAttribute("action") ?? "";
  const isPost = form.getAttribute("method") === "post";
  let timer = 0;
  let request = new AbortController();
  /** @type {HTMLButtonElement | null} a list's button that was pressed, until the server has answered it */
  let pressed = null;
  let held = ""; // the id of a choice that was clicked

  /** @param {AbortSignal} signal */
  async function refresh(signal) {
    const values = new URLSearchParams();
    for (const [name, value] of new FormData(form)) {
      if (typeof value === "string" && value !== "") values.append(name, value);
    }
    if (pressed) values.set(pressed.name, pressed.value);
    let answered = false;
    try {
      const response = await (isPost ? fetch(address, { method: "POST", body: values, signal }) : fetch(`${address}?${values}`, { signal }));
      const page = new DOMParser().parseFromString(await response.text(), "text/html");
      if (response.ok && !signal.aborted && page.getElementById("result")) {
        holding(held, () => update(page, pressed !== null));
        if (pressed) focusAfter(pressed);
        pressed = null;
        held = "";
        answered = true;
        if (!isPost) history.replaceState(null, "", response.url);
      }
    } catch {
      // The notice below says so.
    }
    if (signal.aborted) return;
    document.getElementById("offline")?.toggleAttribute("hidden", answered);
    // Figures for other input stay dimmed, and cannot be acted on.
    document.getElementById("result")?.toggleAttribute("data-stale", !answered);
  }

  function schedule(pause = PAUSE_MS) {
    clearTimeout(timer);
    request.abort();
    request = new AbortController();
    document.getElementById("result")?.setAttribute("data-stale", "");
    timer = setTimeout(refresh, pause, request.signal);
  }

  form.addEventListener("input", () => schedule());
  form.addEventListener("submit", (event) => {
    const button = event.submitter;
    if (!(button instanceof HTMLButtonElement) || !button.hasAttribute("data-refresh")) return;
    event.preventDefault();
    if (button.name) pressed = button;
    schedule(0);
  });
  addEventListener("pageshow", () => {
    if ([...form.elements].some(isEdited)) schedule(0);
  });

  // A priced choice is a link. With script it fills in the form instead, so the page stays where it is.
  document.addEventListener("click", (event) => {
    const link = event.target instanceof Element ? event.target.closest("a[data-set]") : null;
    if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
    const changes = [...new URLSearchParams(link.getAttribute("data-set") ?? "")];
    for (const [name, value] of changes) {
      const control = form.elements.namedItem(name);
      if (!(control instanceof HTMLSelectElement || control instanceof HTMLInputElement) || control.type === "checkbox") return; // the link will do
      control.value = value;
      control.disabled = false;
    }
    event.preventDefault();
    held = link.id;
    schedule(0);
  });
}
