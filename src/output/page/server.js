// Talks to `featcat studio`.

/**
 * @typedef {object} News
 * @property {number} version
 * @property {number} partVersion
 * @property {Findings} findings
 * @property {string[]} problems errors or warnings, as the terminal has them
 * @property {boolean} isBroken whether the latest save could not be used
 * @property {string[]} entries
 * @property {string} target the file that learnt entries are added to
 */

const RETRY_MILLISECONDS = 1500;

/**
 * Fails with the server's reason.
 * @param {"learn" | "add" | "explain"} route
 * @param {object} body
 */
export async function ask(route, body) {
  const request = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) };
  const response = await fetch(`/${route}`, request).catch(() => null);
  if (!response?.ok) throw new Error((await response?.text()) ?? "the studio has stopped");
  return response.json();
}

/**
 * The present state, then each new one as it comes; null while the server is away.
 * @returns {AsyncGenerator<News | null, never>}
 */
export async function* followNews() {
  for (let version = 0; ;) {
    /** @type {News | null} */
    const news = await fetch(`/news?after=${version}`)
      .then((response) => response.json())
      .catch(() => null);
    if (news?.version !== version) yield news;
    version = news?.version ?? 0;
    if (!news) await new Promise((resolve) => setTimeout(resolve, RETRY_MILLISECONDS));
  }
}
