// Carries out the requests of in_browser.py on localStorage. A plain write is only answered if it fails,
// because each answer makes the page run again.
const KEY = "tideover.shop";

export default function ({ data: request, setStateValue }) {
  // `seen` is the document as this tab last read or wrote it. Anything else there is another tab's work.
  const tab = (window.tideover ??= {});
  if (!request.id || tab.done === request.id) return;
  tab.done = request.id;
  const answer = (outcome) => setStateValue("answer", { id: request.id, ...outcome });
  try {
    const found = localStorage.getItem(KEY);
    if (request.action === "read") {
      tab.seen = found;
      answer({ found });
      return;
    }
    const behind = found !== null && found !== tab.seen;
    if (behind && request.action !== "overwrite") {
      answer({ conflict: true });
      return;
    }
    if (request.action === "start_again" && found !== null) {
      setAside(found, request.document);
    } else {
      localStorage.setItem(KEY, request.document);
    }
    tab.seen = request.document;
    if (request.action === "overwrite") answer({ found });
    if (request.action === "start_again") answer({});
  } catch (error) {
    answer({ error: error.name });
  }
}

// Moves the refused document, since two copies may not fit. If there is still no room, it is put back.
function setAside(refused, replacement) {
  const aside = `${KEY}.refused.${Date.now()}`;
  localStorage.removeItem(KEY);
  try {
    localStorage.setItem(aside, refused);
    localStorage.setItem(KEY, replacement);
  } catch (error) {
    localStorage.removeItem(aside);
    localStorage.setItem(KEY, refused);
    throw error;
  }
}
