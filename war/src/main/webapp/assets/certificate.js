// Copies the holder's link. It is selected as well, since only a page on https or localhost may use the clipboard.
document.getElementById("copy")?.addEventListener("click", async ({ target }) => {
  const link = document.getElementById("link");
  link.select();
  if (!navigator.clipboard) return;
  await navigator.clipboard.writeText(link.value);
  document.getElementById("copied").textContent = target.dataset.done;
});
