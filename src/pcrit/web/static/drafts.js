// Text that the server has not acknowledged, kept in the browser so that it outlives the tab.
"use strict";

const DRAFT_PREFIX = "pcrit-draft:";
const DRAFT_MS = 30 * 86400e3;

// A browser may refuse storage, or be out of it. Saving goes on without drafts.
function withStorage(use) {
  try {
    return use(localStorage);
  } catch {
    return null;
  }
}

class Drafts {
  // One student's, for one quiz or exercise. The name is a 64-bit FNV hash, which does not give away their link.
  constructor(address, owner = "") {
    let hash = 0xcbf29ce484222325n;
    for (const letter of address + owner) hash = BigInt.asUintN(64, (hash ^ BigInt(letter.codePointAt(0))) * 0x100000001b3n);
    this.prefix = `${DRAFT_PREFIX}${hash.toString(36)}:`;
  }

  static under(prefix) {
    const keys = withStorage(Object.keys)?.filter((key) => key.startsWith(prefix)) ?? [];
    return keys.sort().map((key) => [key, withStorage((storage) => JSON.parse(storage.getItem(key)))]);
  }

  static dropOld() {
    for (const [key, draft] of Drafts.under(DRAFT_PREFIX)) {
      if (typeof draft?.text !== "string" || Date.now() - draft.time > DRAFT_MS) localStorage.removeItem(key);
    }
  }

  get byField() {
    return new Map(Drafts.under(this.prefix).map(([key, draft]) => [key.slice(this.prefix.length), draft]));
  }

  keep({ field, text, revision, unanswered }) {
    const draft = JSON.stringify({ text, revision: revision.value, unanswered, time: Date.now() });
    this.isKept = withStorage((storage) => storage.setItem(this.prefix + field, draft) ?? true);
  }

  // Only if it is still this text, since another tab may have put its own there.
  drop(field, text) {
    if (this.byField.get(field)?.text === text) localStorage.removeItem(this.prefix + field);
  }
}

// On a page that takes no answers: a receipt, marks, or the results of a mock exam.
async function settleLeftovers(notice, tries = 0) {
  const { leftovers: address, owner, open } = notice.dataset;
  const drafts = new Drafts(address, owner);
  const left = [...drafts.byField];
  if (!left.length) return;
  if (open !== undefined) return location.replace(address.replace(/\/save$/, ""));
  const listed = left.map(([field, { text }]) => `${field}: ${text || "no answer"}`).join("\n");
  const dropAll = () => left.forEach(([field, { text }]) => drafts.drop(field, text));
  notice.textContent = `Typed on this device, and not acknowledged before the end:\n${listed}`;
  if (owner !== undefined) return dropAll(); // a mock exam keeps nothing that is late
  const pairs = left.flatMap(([field, draft]) => [[`answer:${field}`, draft.text], [`revision:${field}`, draft.revision]]);
  const { reply, wait } = await post(address, new URLSearchParams(pairs), tries);
  if (wait) return setTimeout(settleLeftovers, wait, notice, tries + 1);
  if (reply.closed) dropAll();
  if (reply.closed || !reply.error) location.replace(location.pathname);
}
