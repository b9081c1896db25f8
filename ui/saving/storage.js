// Reads and writes the shop in localStorage. It answers a read, and a write only if that fails,
// because each answer makes the page run again.
const KEY = "tideover.shop";

export default function ({ data, setStateValue }) {
  // `seen` is the document as this tab last read or wrote it. Anything else there is another tab's work.
  const tab = (window.tideover ??= {});
  if (!data.request || tab.request === data.request) return;
  tab.request = data.request;
  const answer = (more) => setStateValue("answer", { request: data.request, ...more });
  try {
    const stored = localStorage.getItem(KEY);
    if (data.document === null) {
      tab.seen = stored;
      answer({ document: stored });
    } else if (stored !== null && stored !== tab.seen && !data.force) {
      answer({ conflict: true });
    } else {
      if (data.set_aside && stored !== null) localStorage.setItem(`${KEY}.refused.${Date.now()}`, stored);
      localStorage.setItem(KEY, data.document);
      tab.seen = data.document;
    }
  } catch (error) {
    answer({ error: error.name });
  }
}
