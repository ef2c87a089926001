// @ts-check
// Keeps the menus of a book in step: after a change, it asks for the page again and copies over the parts that follow from it.

const form = document.getElementById("fit");

/**
 * Sends the form, and puts in the parts of the answer. If the form has changed in the meantime, it asks again.
 * @param {HTMLFormElement} form
 * @returns {Promise<void>}
 */
async function refit(form) {
  const sent = fieldsOf(form);
  const response = await fetch(form.action, { method: "POST", body: new URLSearchParams(sent) });
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  if (fieldsOf(form) !== sent) return refit(form);
  const focused = document.activeElement?.id;
  // A book that could not be read has no menus to give, only the reason.
  const parts = page.querySelector("#column-0") ? "[data-refit]" : "#fit-notes";
  for (const fresh of page.querySelectorAll(parts)) {
    const old = document.getElementById(fresh.id);
    const scrolled = old?.scrollLeft ?? 0;
    old?.replaceWith(fresh);
    fresh.scrollLeft = scrolled;
  }
  if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
}

/**
 * @param {HTMLFormElement} form
 * @returns {string}
 */
function fieldsOf(form) {
  return String(new URLSearchParams([...new FormData(form)].map(([name, value]) => [name, String(value)])));
}

if (form instanceof HTMLFormElement) {
  // The server runs few books at once, so one request waits for the last.
  let last = Promise.resolve();
  form.addEventListener("change", ({ target }) => {
    if (!(target instanceof Element) || target.closest("[data-quiet]") || target.matches("[name=value]")) return;
    form.setAttribute("data-refitting", "");
    const mine = last.then(() => refit(form)).catch(() => document.getElementById("offline")?.removeAttribute("hidden"));
    last = mine;
    mine.then(() => last === mine && form.removeAttribute("data-refitting"));
  });
  // A download leaves the page where it is, so its button must not look busy.
  form.addEventListener("submit", ({ submitter }) => {
    if (submitter?.hasAttribute("data-download")) setTimeout(() => submitter.removeAttribute("aria-busy"));
  });
}
