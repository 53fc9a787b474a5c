// Follows the page's loader in what `explore()` shows, and opens the given instance as if the user had chosen its file.

(async () => {
  /** @type {{name: string, packed: string}} */
  const { name, packed } = JSON.parse(document.getElementById("given-instance")?.textContent ?? "");
  const gzipped = new Blob([Uint8Array.from(atob(packed), (character) => character.charCodeAt(0))]);
  const content = await new Response(gzipped.stream().pipeThrough(new DecompressionStream("gzip"))).blob();
  const transfer = new DataTransfer();
  transfer.items.add(new File([content], name));

  function openOnceStarted() {
    const input = document.querySelector(".open-file input");
    if (!(input instanceof HTMLInputElement)) return;
    observer.disconnect();
    input.files = transfer.files;
    input.dispatchEvent(new Event("change", { bubbles: true }));
  }
  const observer = new MutationObserver(openOnceStarted);
  observer.observe(document.body, { childList: true, subtree: true });
  openOnceStarted();
})();
