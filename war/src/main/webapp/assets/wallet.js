// Waits beside a QR code until the wallet has finished, and then lets the page say so or go on.
const PAUSE = 1500;

async function statusAt(url) {
  try {
    const answer = await fetch(url);
    return answer.ok ? (await answer.json()).status : "waiting";
  } catch {
    return "waiting";
  }
}

async function watch(scan) {
  const status = document.hidden ? "waiting" : await statusAt(scan.dataset.progress);
  if (status === "waiting") return setTimeout(watch, PAUSE, scan);
  const resume = document.querySelector("[data-resume]");
  if (resume) return resume.click();
  for (const part of document.querySelectorAll("[data-status]")) part.hidden = part.dataset.status !== status;
}

// The admin makes an offer without loading the page again.
const watched = new WeakSet();
function watchAll() {
  for (const scan of document.querySelectorAll("[data-progress]")) {
    if (!watched.has(scan)) setTimeout(watch, PAUSE, scan);
    watched.add(scan);
  }
}
watchAll();
new MutationObserver(watchAll).observe(document.body, { childList: true, subtree: true });
