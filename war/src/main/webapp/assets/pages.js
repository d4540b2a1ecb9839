// What a page cannot do with markup alone: copying, printing, a live preview, and taking a chosen or dropped file.
document.addEventListener("click", async ({ target }) => {
  const button = target.closest("[data-copy], [data-print]");
  if (!button) return;
  if ("print" in button.dataset) return window.print();
  const text = button.parentElement.querySelector("pre, code");
  // Selected as well, since only a page on https or localhost may use the clipboard.
  getSelection().selectAllChildren(text);
  await navigator.clipboard?.writeText(text.textContent);
  button.textContent = navigator.clipboard ? "Copied" : "Selected";
});

let previewDue;
document.addEventListener("input", ({ target }) => {
  if (!target.closest("[data-previewed]")) return;
  clearTimeout(previewDue);
  previewDue = setTimeout(() => window.refreshPreview(), 300);
});

document.addEventListener("change", ({ target }) => {
  if (target.matches("[data-upload]")) target.form.querySelector(".upload").click();
});

window.imageChanged = (input) => {
  document.getElementById(input).focus();
  window.refreshPreview?.();
};

// A long form's button may be far from what was refused.
window.showFault = () => {
  const input = document.querySelector("[aria-invalid=true]");
  input?.focus();
  (input ?? document.querySelector("[role=alert]"))?.scrollIntoView({ block: "center" });
};

const dropForm = document.querySelector("form[data-drop]");
if (dropForm) {
  document.addEventListener("dragover", (event) => event.dataTransfer.types.includes("Files") && event.preventDefault());
  document.addEventListener("drop", (event) => {
    if (event.dataTransfer.files.length === 0) return;
    event.preventDefault();
    dropForm.elements.file.files = event.dataTransfer.files;
    dropForm.submit();
  });
}
