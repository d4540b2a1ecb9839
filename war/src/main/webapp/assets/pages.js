// What a page cannot do with markup alone: copying and printing.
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
